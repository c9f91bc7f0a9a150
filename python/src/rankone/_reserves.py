"""The result of the chain ladder."""

from __future__ import annotations

from functools import cached_property
from typing import Any, Callable, Iterable, Literal, Sequence

import pandas as pd

from . import _columns
from ._answer import PAGE, Answer
from ._engine import Scratch

SQUARE = "square.columns"
_AMOUNTS = ["latest", "ultimate", "reserve", "mackError"]


class Reserves(Answer):
    """The reserves of run-off triangles. Each table begins with the columns of `by`; a missing figure is NaN."""

    @property
    def status(self) -> Literal["reserved", "inconclusive"]:
        """It is inconclusive if some triangle has no total reserve, and the summary then says why."""
        reserved = all(triangle["total"]["reserve"] is not None for triangle in self.json["triangles"])
        return "reserved" if reserved else "inconclusive"

    @cached_property
    def totals(self) -> pd.DataFrame:
        """A row for each triangle, with its errors and the figures of any bootstrap."""
        drawn = dict.fromkeys(key for triangle in self.json["triangles"] for key in triangle["bootstrap"] or {})
        keys = [*_AMOUNTS, "oneYearError", "poissonError", *drawn]
        return self._rows([], lambda triangle: [{**triangle["total"], **(triangle["bootstrap"] or {})}], keys)

    @cached_property
    def origins(self) -> pd.DataFrame:
        """A row for each origin."""
        return self._rows(["origin"], lambda triangle: triangle["origins"], _AMOUNTS)

    @cached_property
    def factors(self) -> pd.DataFrame:
        """The development factor and Mack's sigma from each age to the next."""
        def steps(triangle: dict[str, Any]) -> list[dict[str, Any]]:
            figures = zip(triangle["ages"], triangle["developmentFactors"], triangle["sigmas"])
            return [{"age": age, "factor": factor, "sigma": sigma} for age, factor, sigma in figures]

        return self._rows(["age"], steps, ["factor", "sigma"])

    @cached_property
    def payments(self) -> pd.DataFrame:
        """The expected payments of each future period."""
        return self._rows(["period"], lambda triangle: triangle["payments"], ["amount"])

    @cached_property
    def cells(self) -> pd.DataFrame | None:
        """The completed cumulative square, with a column for each age; None if the result was loaded."""
        square = self._held.reply.files.get(SQUARE)
        return None if square is None else _columns.to_frame(_columns.decode(square), self._labels)

    @cached_property
    def _page(self) -> bytes:
        """The engine does not hold reserves, since they take next to no time."""
        return self._held.solve_again(["--report", Scratch(PAGE)]).files[PAGE]

    def _rows(self, names: list[str], rows_of: Callable[[dict[str, Any]], Iterable[dict[str, Any]]],
              keys: Sequence[str]) -> pd.DataFrame:
        rows = [([*triangle["labels"], *(row[name] for name in names)], row)
                for triangle in self.json["triangles"] for row in rows_of(triangle)]
        return self._table([*self.json["by"], *names], rows, keys)
