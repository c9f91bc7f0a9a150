"""Times StefCal (Salvini and Wijnholds, arXiv:1410.2101) until it reaches given losses.

The file holds, for each channel, the values of all pairs i < j. Prints the seconds and the mean iterations, first as
published, for any model of the sky, and then for a point source, where a step is one product with the matrix.
"""
import sys
import time
from typing import Callable

import numpy as np

Step = Callable[[np.ndarray, np.ndarray], np.ndarray]
SIZE = int(sys.argv[2])
PAIRS = np.triu_indices(SIZE, 1)
SKY = 1 - np.eye(SIZE, dtype=complex)


def published(data: np.ndarray, gains: np.ndarray) -> np.ndarray:
    model = SKY * gains
    return np.einsum("ij,ij->i", data, model) / np.einsum("ij,ij->i", model.view(float), model.view(float))


def point_source(data: np.ndarray, gains: np.ndarray) -> np.ndarray:
    powers = np.abs(gains) ** 2
    return data @ gains / (powers.sum() - powers)


def solve(values: np.ndarray, step: Step, done: Callable[[int, np.ndarray], bool]) -> int:
    data = np.zeros((SIZE, SIZE), dtype=complex)
    data[PAIRS] = values
    data += data.conj().T
    gains = np.ones(SIZE, dtype=complex)
    count = 0
    while not done(count, gains) and count < 1000:
        count += 1
        gains = step(data, gains) if count % 2 else (step(data, gains) + gains) / 2
    return count


def loss(values: np.ndarray, gains: np.ndarray) -> float:
    return float(np.sum(np.abs(values - gains[PAIRS[0]] * gains[PAIRS[1]].conj()) ** 2))


def race(channels: np.ndarray, losses: np.ndarray, step: Step) -> None:
    needed = [solve(values, step, lambda _, gains: loss(values, gains) <= target * (1 + 1e-9))
              for values, target in zip(channels, losses)]
    best = float("inf")
    for _ in range(5):
        start = time.perf_counter()
        for values, iterations in zip(channels, needed):
            solve(values, step, lambda count, _: count == iterations)
        best = min(best, time.perf_counter() - start)
    print(best, round(float(np.mean(needed))))


rows = np.fromfile(sys.argv[1]).reshape(-1, 2 * len(PAIRS[0]) + 1)
for each in (published, point_source):
    race(np.ascontiguousarray(rows[:, 1:]).view(complex), rows[:, 0], each)
