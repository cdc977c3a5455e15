"""Lambert's problem: the orbit that gets from here to there in a given time."""
