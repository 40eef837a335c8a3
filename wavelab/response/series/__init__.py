"""The linear response in each row of a series of sea states, and its extremes."""
