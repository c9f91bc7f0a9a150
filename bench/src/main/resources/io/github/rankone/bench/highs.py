"""Times SciPy's HiGHS on the bounds of some cells.

usage: highs.py ENTRIES CELLS SIZE
A row of ENTRIES holds indices from 0, a value and its half-width; a row of CELLS holds indices. Prints the seconds,
then each cell's lower and upper bound.
"""
import sys
import time

import numpy as np
from scipy.optimize import LinearConstraint, milp
from scipy.sparse import csr_matrix

entries = np.loadtxt(sys.argv[1])
cells = np.loadtxt(sys.argv[2], dtype=int, ndmin=2)
size = int(sys.argv[3])
order = cells.shape[1]
offsets = size * np.arange(order)
columns = (entries[:, :order].astype(int) + offsets).ravel()
matrix = csr_matrix((np.ones(len(columns)), columns, np.arange(0, len(columns) + 1, order)))
values, widths = entries[:, order], entries[:, order + 1]
intervals = LinearConstraint(matrix, np.log(values - widths), np.log(values + widths))

start = time.perf_counter()
bounds = []
for cell in cells:
    objective = np.bincount(cell + offsets, minlength=matrix.shape[1]).astype(float)
    for sign in (1, -1):
        bounds.append(np.exp(sign * milp(sign * objective, constraints=intervals, bounds=(-np.inf, np.inf)).fun))
print(time.perf_counter() - start, *bounds)
