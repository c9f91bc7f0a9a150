"""Times SciPy's LSMR on the logarithms of an instance.

usage: lsmr.py FILE ORDER SIZE COUNT ITERATION_LIMIT RUNS
FILE holds one int32 array of indices per mode, then the float64 values. Prints the best time in seconds, the
iterations and the sum of squares, and writes the log-factors to FILE.x.
Building the matrix is not timed; logarithms and scaling are.
"""
import sys
import time

import numpy as np
from scipy.sparse import csr_matrix
from scipy.sparse.linalg import lsmr

path = sys.argv[1]
order, size, count, limit, runs = map(int, sys.argv[2:])
indices = np.fromfile(path, "<i4", order * count).reshape(order, count)
values = np.fromfile(path, "<f8", count, offset=4 * order * count)
columns = (indices + size * np.arange(order, dtype=np.int32)[:, None]).T.ravel()
matrix = csr_matrix((np.ones(order * count), columns, np.arange(0, order * count + 1, order)), (count, order * size))

best = float("inf")
for _ in range(runs):
    start = time.perf_counter()
    scale = 1 / np.sqrt(np.maximum(1, np.bincount(columns, minlength=order * size)))
    matrix.data = scale[columns]
    solution, _, iterations, *_ = lsmr(matrix, np.log(np.abs(values)), atol=1e-13, btol=1e-13, conlim=0, maxiter=limit)
    best = min(best, time.perf_counter() - start)
(solution * scale).astype("<f8").tofile(path + ".x")
print(best, iterations, np.sum((matrix @ solution - np.log(np.abs(values))) ** 2))
