import numpy as np

# Written by building/faces.py, from here
# to here.
