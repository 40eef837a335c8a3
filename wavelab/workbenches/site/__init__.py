"""The site workbench: from years of sea states to a design basis."""
