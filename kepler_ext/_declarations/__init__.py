"""Each function, declared once."""
