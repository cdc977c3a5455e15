"""What setup.py runs. None of it is installed."""
