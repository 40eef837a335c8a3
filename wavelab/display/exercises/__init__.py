"""The right answers to each lesson's exercises, in order, and the slips that get a hint."""
