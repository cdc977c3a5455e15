"""Anomalies, places and times in an orbit's plane."""

from .. import join_level

join_level(__path__)
