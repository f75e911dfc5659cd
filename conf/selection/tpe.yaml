# Optuna's TPE over each method's wider space.
search: tpe
trials: 40
