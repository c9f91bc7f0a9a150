"""Solves an SDPA file of one block with SCS 3.2's shared library. Prints its seconds and the objective."""
import ctypes
import sys
import time
from ctypes import c_char, c_double, c_int, c_void_p
from typing import Any

import numpy as np
import scipy.sparse


def struct(*fields: tuple[Any, Any]) -> Any:
    """A C struct that begins with these types and values. The rest is zeros."""
    layout = [(f"field{at}", kind) for at, (kind, _) in enumerate(fields)] + [("rest", c_char * 4096)]
    return type("Struct", (ctypes.Structure,), {"_fields_": layout})(*(value for _, value in fields))


def pointer(array: np.ndarray) -> tuple[Any, int]:
    return c_void_p, array.ctypes.data


with open(sys.argv[2]) as file:
    lines = [line for line in file if line[0] not in '"*']
size = int(lines[2].split()[0])
costs = np.array(lines[3].split(), dtype=float)
items = np.loadtxt(lines[4:])
column, row = np.sort(items[:, 2:4].astype(int) - 1, axis=1).T
# SCS takes the lower triangle by columns, with the items off the diagonal times √2.
place = column * size - column * (column + 1) // 2 + row
values = -items[:, 4] * np.where(row == column, 1, np.sqrt(2))
height = size * (size + 1) // 2
stacked = scipy.sparse.csc_matrix((values, (place, items[:, 0].astype(int))), shape=(height, len(costs) + 1))
left, right = stacked[:, 1:], stacked[:, 0].toarray().ravel()
blocks = np.array([size], dtype=np.intc)

none, zero = (c_void_p, None), (c_int, 0)
shape = (c_int, height), (c_int, len(costs))
matrix = struct(pointer(left.data), pointer(left.indices), pointer(left.indptr), *shape)
data = struct(*shape, (c_void_p, ctypes.addressof(matrix)), none, pointer(right), pointer(costs))
cone = struct(zero, zero, none, none, zero, none, zero, pointer(blocks), (c_int, 1))
settings = struct(zero, (c_double, 0), zero, (c_double, 0), zero, *[(c_double, 0)] * 5, zero)
info = struct(zero, (c_char * 256, b""), zero, zero, (c_double, 0))
library = ctypes.CDLL(sys.argv[1])
library.scs_set_default_settings(ctypes.byref(settings))
settings.field5 = settings.field6 = 1e-7  # eps_abs and eps_rel
settings.field9 = 60  # time_limit_secs
settings.field10 = 0  # verbose
start = time.perf_counter()
library.scs(*map(ctypes.byref, (data, cone, settings, struct(), info)))
print(time.perf_counter() - start, info.field4)
