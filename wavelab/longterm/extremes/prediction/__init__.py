"""Bayesian posterior predictive return levels, with or without tropical cyclones."""
