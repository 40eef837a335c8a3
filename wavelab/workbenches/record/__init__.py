"""The record workbench: from a time series to its quality, spectrum and single waves."""
