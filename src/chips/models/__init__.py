"""The methods, as scikit-learn estimators on lists of strings."""
