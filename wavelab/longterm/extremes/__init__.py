"""Extreme values of Hs: the storms of a series, classical fits, predictions and the backtest."""
