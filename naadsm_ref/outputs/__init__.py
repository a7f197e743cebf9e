"""NAADSM's output variables, as folds over the events of any engine."""
