"""Physical constants, in SI units."""

GRAVITY = 9.80665
"""Standard acceleration of gravity (m/s²)."""

WATER_DENSITY = 1025.0
"""Density of sea water (kg/m³)."""

YEAR = 365.25 * 86400.0
"""One year (s)."""
