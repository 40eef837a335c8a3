"""Short-crested seas: spreading functions, directional spectra, and the response to them."""
