"""Loads, oscillators and long-term response."""
