"""Times calls from a running Python, after a first one: a small completion, or else the log fit of a panel's file."""

import sys
import timeit

import pandas as pd
import rankone

rankone.complete([[2, 6], [5, None]])
if len(sys.argv) == 1:
    print(timeit.timeit(lambda: rankone.complete([[2, 6], [5, None]]).status, number=200) / 200)
else:
    panel = pd.read_csv(sys.argv[1])
    print(min(timeit.repeat(
        lambda: rankone.fit(panel, modes=["worker", "year", "firm"], loss="log").status, number=1, repeat=9)))
