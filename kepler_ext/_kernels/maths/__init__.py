"""Elementary functions and vectors, written so that a loop over them vectorises."""
