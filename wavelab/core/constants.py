"""Physical constants, in SI units."""

from __future__ import annotations

GRAVITY = 9.80665
"""Standard acceleration of gravity (m/s²)."""

WATER_DENSITY = 1025.0
"""Density of sea water (kg/m³)."""

YEAR = 365.25 * 86400.0
"""One year (s)."""
