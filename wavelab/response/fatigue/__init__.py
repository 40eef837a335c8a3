"""Fatigue: S–N curves and Miner's rule."""
