"""How sure an answer is: probabilities, candidate sets, strangers, a change of subject, and their fitting."""
