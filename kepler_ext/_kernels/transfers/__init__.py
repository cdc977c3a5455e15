"""Lambert's problem: the orbit that gets from here to there in a given time."""

from .. import join_level

join_level(__path__)
