"""Quality control of records and of series of sea states."""
