"""Second-order wave theory: the interaction of pairs of waves, and records with bound waves."""
