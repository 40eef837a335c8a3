"""The sections and the example files that more than one workbench uses."""
