"""Numerical methods that know nothing of waves: quadrature, roots, threads and compiling."""
