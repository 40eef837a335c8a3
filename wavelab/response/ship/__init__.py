"""A ship's heave and pitch, and her green water, slamming and motion sickness."""
