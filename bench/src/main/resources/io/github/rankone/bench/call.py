"""Fits a panel through the Python package. Prints the best time of a call, from a frame to its status."""

import sys
import timeit

import pandas as pd
import rankone

panel = pd.read_csv(sys.argv[1])
print(min(timeit.repeat(
    lambda: rankone.fit(panel, modes=["worker", "year", "firm"], loss="log").status, number=1, repeat=5)))
