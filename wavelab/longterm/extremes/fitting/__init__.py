"""Classical extreme-value fits, by maximum likelihood or least squares, and their intervals."""
