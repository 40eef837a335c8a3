"""The wave climate: scatter diagrams, joint models of Hs and period, and their contours."""
