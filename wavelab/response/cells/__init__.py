"""Spectral moments in all the cells of a scatter diagram at once."""
