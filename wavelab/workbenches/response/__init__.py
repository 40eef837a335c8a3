"""The response workbench: from an RAO and a climate to extremes, fatigue and operability."""
