"""A report, and its forms as a page, a script and a picture."""
