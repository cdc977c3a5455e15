"""Blocks of rows, and the driver that feeds them to a kernel from memory of any layout."""
