"""The peers of the imputation, each with its search over ranks on a fifth of the entries.

hide FOLDER OUT     hides half and nine tenths of each tensor, and prints the cases that keep 10,000 entries
ridge CASE          prints the seconds and the error of alternating least squares with a ridge
tensorly CASE       the same for TensorLy's masked parafac; nothing if it is not installed
score CASE FILLED   prints the error of a filled array
"""
import importlib.util
import itertools
import sys
import time
from functools import reduce
from pathlib import Path
from typing import Callable, Sequence

import numpy as np

RANKS = (1, 2, 4, 8, 12, 16)
RIDGES = (0.001, 0.01, 0.1, 1)


def size(values: np.ndarray) -> float:
    return float(np.sqrt(np.mean(values**2)))


def hide(folder: Path, out: Path) -> None:
    for file, share in itertools.product(sorted(folder.glob("*.npz")), (0.5, 0.9)):
        values = np.load(file)["values"]
        given = np.where(np.random.default_rng(0).random(values.shape) >= share, values, np.nan)
        if np.sum(~np.isnan(given)) >= 10_000:
            np.save(out / f"{file.stem}-{share:.0%}.npy", given)
            np.save(out / f"{file.stem}-{share:.0%}.truth.npy", values)
            print(f"{file.stem}-{share:.0%}")


def error(case: Path, filled: np.ndarray) -> str:
    truth = np.load(case.with_suffix(".truth.npy"))
    hidden = np.isnan(np.load(case)) & ~np.isnan(truth)
    return f"{size((filled - truth)[hidden]) / size(truth[hidden]):.3f}"


def khatri_rao(factors: Sequence[np.ndarray]) -> np.ndarray:
    return reduce(lambda a, b: (a[:, None] * b).reshape(-1, b.shape[1]), factors)


def ridge(values: np.ndarray, shown: np.ndarray, rank: int, penalty: float) -> np.ndarray:
    """All normal matrices of a mode come from one matrix product, and all its rows from one batched solve."""
    def unfolded(array: np.ndarray) -> list[np.ndarray]:
        return [np.moveaxis(array, mode, 0).reshape(array.shape[mode], -1) for mode in range(array.ndim)]

    factors = [np.random.default_rng(mode).uniform(0, 1, (count, rank)) for mode, count in enumerate(values.shape)]
    masks, given, last = unfolded(shown.astype(float)), unfolded(np.where(shown, values, 0)), np.inf
    rows, columns = np.triu_indices(rank)
    for _ in range(100):
        for mode in range(values.ndim):
            others = factors[:mode] + factors[mode + 1:]
            packed = masks[mode] @ khatri_rao([factor[:, rows] * factor[:, columns] for factor in others])
            grams = np.empty((len(packed), rank, rank))
            grams[:, rows, columns] = grams[:, columns, rows] = packed
            sides = given[mode] @ khatri_rao(others)
            factors[mode] = np.linalg.solve(grams + penalty * np.eye(rank), sides[..., None])[..., 0]
        loss = np.sum(given[0]**2) - np.sum(sides * factors[-1])
        if abs(last - loss) < 1e-4 * loss:
            break
        last = loss
    return (factors[0] @ khatri_rao(factors[1:]).T).reshape(values.shape)


def tensorly(values: np.ndarray, shown: np.ndarray, rank: int, penalty: float) -> np.ndarray:
    from tensorly import cp_to_tensor
    from tensorly.decomposition import parafac
    start = np.where(shown, values, values[shown].mean())
    return cp_to_tensor(parafac(start, rank, mask=shown.astype(float), init="random", random_state=0))


def search(method: Callable[..., np.ndarray], penalties: Sequence[float], case: Path) -> None:
    given = np.load(case)
    start = time.perf_counter()
    shown = ~np.isnan(given)
    unit = size(given[shown])
    values, held = given / unit, shown & (np.random.default_rng(1).random(given.shape) < 0.2)
    best = min(itertools.product(RANKS, penalties),
               key=lambda choice: size((method(values, shown & ~held, *choice) - values)[held]))
    filled = unit * method(values, shown, *best)
    print(time.perf_counter() - start, error(case, filled))


task, paths = sys.argv[1], [Path(word) for word in sys.argv[2:]]
if task == "hide":
    hide(*paths)
elif task == "score":
    print(error(paths[0], np.load(paths[1])))
elif task == "ridge":
    search(ridge, RIDGES, paths[0])
elif importlib.util.find_spec("tensorly"):
    search(tensorly, [0], paths[0])
