"""Distributions within one sea state: maxima, heights, troughs and crests."""
