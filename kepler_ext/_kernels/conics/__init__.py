"""Anomalies, places and times in an orbit's plane."""
