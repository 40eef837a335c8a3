"""The sea itself: dispersion, model spectra, synthesis, kinematics and encounter."""
