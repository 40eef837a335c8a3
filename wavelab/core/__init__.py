"""Spectrum, Record, constants, argument checks and errors."""
