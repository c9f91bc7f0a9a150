"""What modellers expect of a result: fitted values by row, the coefficients' table and covariance, and a plot."""

from __future__ import annotations

import importlib
from functools import cached_property
from typing import Any

import numpy as np
import pandas as pd

from ._answer import Answer
from ._engine import Scratch
from ._errors import InputError


class Model(Answer):
    """The part of `Result` that treats it as a regression."""

    @cached_property
    def _by_entry(self) -> np.ndarray:
        """Three rows: each entry's line, its value and its fitted value."""
        if self._request is None:
            raise InputError("a result that was loaded has no data; solve them again")
        if self._request.options.get("sum") or self._request.options.get("cumulative"):
            raise InputError("with `sum` or `cumulative` the entries are not the rows; `cells` has their fit")
        self._require_cells()
        return np.frombuffer(self._held.ask(["--fitted", Scratch("rows.bin")], True).files["rows.bin"]).reshape(3, -1)

    def _by_row(self, numbers: np.ndarray, name: str) -> Any:
        lines, request = self._by_entry[0].astype(int), self._request
        if request is None or request.rows is None:
            return pd.Series(numbers, pd.Index(lines, name="line"), name=name)
        if np.bincount(lines).max() > 1:
            raise InputError("a row of a wide table has several cells; `cells` has their fit")
        rows = np.full(request.rows, np.nan)
        rows[lines - 1] = numbers
        if request.frame is not None:
            return pd.Series(rows, request.frame.index, name=name)
        if request.tensor and request.tensor.sparse is not None:
            matrix = request.tensor.sparse.astype(float)
            matrix.data = rows
            return matrix
        if request.tensor is None or not request.tensor.dense:
            return rows
        array = np.full(request.tensor.shape, np.nan)
        array[request.tensor.places] = rows
        return array if request.tensor.labelled is None else request.tensor.labelled.copy(data=array)

    @cached_property
    def fitted(self) -> Any:
        """Each row's fitted value, with its exposure, under the data's index; for an array, in its shape.

        It is NaN for a row that was left out or has no value.
        """
        return self._by_row(self._by_entry[2], "fitted")

    @cached_property
    def residuals(self) -> Any:
        """Each row's value less its fitted value, arranged as `fitted` is."""
        return self._by_row(self._by_entry[1] - self._by_entry[2], "residual")

    @cached_property
    def coefficients(self) -> pd.DataFrame:
        """Each covariate's coefficient with its error, interval and p-value, by its name and any group."""
        by = self._names("by")
        rows = [(group, row) for group, part in self._parts() for row in part.get("fit", {}).get("coefficients", [])]
        table = self._table(by, rows, ["name", "value", "standardError", "lower", "upper", "pValue"])
        return table.set_index(list(table.columns[:len(by) + 1]))

    @cached_property
    def vcov(self) -> pd.DataFrame:
        """The coefficients' covariance. Groups are fitted apart, so the elements between them are 0."""
        index = self.coefficients.index
        matrix, start = np.zeros((len(index), len(index))), 0
        for fit in (part["fit"] for _, part in self._parts() if part.get("fit", {}).get("coefficients")):
            if "coefficientCovariance" not in fit:
                raise InputError("this result file is from before covariances were saved; fit the data again")
            end = start + len(fit["coefficients"])
            matrix[start:end, start:end] = np.array(fit["coefficientCovariance"], float)
            start = end
        return pd.DataFrame(matrix, index, index)

    def tidy(self, level: float | None = None) -> pd.DataFrame:
        """The coefficients as a plain frame, with intervals at this level or else at the fit's own."""
        table = self.coefficients.copy()
        if level is not None and len(table):
            ends = self._held.ask(["--coefficients", f"--level={level}"]).text.split()
            table[["lower", "upper"]] = np.array(ends, float).reshape(-1, 2)
        return table.reset_index()

    def glance(self) -> pd.DataFrame:
        """One row of figures for the whole model, or for each group."""
        def figures(part: dict[str, Any]) -> dict[str, Any]:
            impute = part.get("impute", {})
            return {**part, **part.get("fit", {}), **impute, **impute.get("validation", {})}

        keys = {"fit": ["loss", "deviance", "degreesOfFreedom", "dispersion", "typicalMiss"],
                "impute": ["rank", "transform", "error", "missingError", "rankOneError", "meanError"]}
        rows = [(group, figures(part)) for group, part in self._parts()]
        return self._table(self._names("by"), rows, ["status", *keys.get(self.json["method"], ["residual"])])

    def augment(self) -> pd.DataFrame:
        """The data with the columns `.fitted` and `.resid`."""
        if self._request is None or self._request.frame is None:
            raise InputError("augment needs a result of a frame; `fitted` and `residuals` serve any data")
        return self._request.frame.assign(**{".fitted": self.fitted.to_numpy(), ".resid": self.residuals.to_numpy()})

    def plot(self, ax: Any = None) -> Any:
        """Draws the observed against the fitted values with matplotlib, and returns the axes."""
        _, values, fitted = self._by_entry
        ax = ax or importlib.import_module("matplotlib.pyplot").subplots()[1]
        ax.plot(fitted, values, ".", alpha=0.6)
        ends = [np.nanmin(fitted), np.nanmax(fitted)]
        ax.plot(ends, ends, "--", color="grey")
        scale = "log" if values.min() > 0 and ends[0] > 0 and ends[1] > 30 * ends[0] else "linear"
        ax.set(xlabel="fitted", ylabel="observed", xscale=scale, yscale=scale)
        return ax

    def _names(self, key: str) -> list[str]:
        return [column["name"] for column in self.json.get(key, [])]

    def _parts(self) -> list[tuple[list[str], dict[str, Any]]]:
        groups = self.json.get("groups", [{"labels": [], "result": self.json}])
        return [(group["labels"], group["result"]) for group in groups]

    def _has_cells(self) -> bool:
        solved = self._request is not None and self._held.reply.code == 0
        return solved or any("factors" in part or "models" in part for _, part in self._parts())

    def _require_cells(self) -> None:
        if not self._has_cells():
            raise InputError(f"the result is {self.json['status']}, so it has no cells")
