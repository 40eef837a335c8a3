"""Figures with controls, plots and exercises."""
