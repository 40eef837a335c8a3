"""Years of sea states: storm risk, extreme values, scatter diagrams, joint models."""
