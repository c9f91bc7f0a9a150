"""Formulas such as y ~ log(x) + C(kind) | a + b^c. patsy or formulaic makes the covariates."""

from __future__ import annotations

import importlib
import importlib.util
import re
from typing import Any, Callable

import numpy as np
import pandas as pd

from ._errors import InputError

INTERCEPT = "(Intercept)"

# A term takes nothing from the caller's variables, which may have changed by the time it is used to predict.
_FUNCTIONS = {"np": np, "log": np.log, "exp": np.exp, "sqrt": np.sqrt}


class Formula:
    """The options that a formula stands for, and the columns that it derives from any frame."""

    def __init__(self, text: str, frame: pd.DataFrame) -> None:
        match = re.fullmatch(r"([^~|]+)~((?:[^~|]|\|(?=[^(]*\)))+)(?:\|([^~|]+))?", text.strip())
        if not match:
            raise InputError("a formula has the value, the covariates and the modes, as in y ~ log(x) | a + b")
        value, self._terms = match[1].strip(), match[2].strip()
        logged = re.fullmatch(r"(?:np\.)?log\((\w+)\)", value)
        if "^" in self._terms:
            raise InputError("before the bar, ^ would be Python's exclusive or; write a square as I(x**2)")
        if re.search(r"^0\s*\+|\+\s*0\s*(\+|$)|-\s*1\s*(\+|$)", self._terms):
            raise InputError("the model always has an intercept, which its modes absorb")
        effects = re.sub(r"\bC\((\w+)\)", r"\1", match[3] or INTERCEPT)
        modes = [re.sub(r"\s*[:^]\s*", ":", mode.strip()) for mode in effects.split("+")]
        self.options: dict[str, Any] = {"value": logged[1] if logged else value, "modes": modes}
        if logged:
            self.options["loss"] = "log"
        self._frame = frame
        self._design: Callable[[pd.DataFrame], pd.DataFrame] | None = None

    def derive(self, frame: pd.DataFrame) -> tuple[pd.DataFrame, list[str]]:
        """The frame with a column for each covariate, which is NaN where a row lacks what it needs, and their names."""
        derived = pd.DataFrame(index=range(len(frame)))
        if self._terms != "1":
            self._design = self._design or self._learn()
            derived = _explained(self._design, self._variables(frame, False)).reindex(derived.index)
        names = [name for name in derived if name != "Intercept"]
        columns = {str(name).replace(",", ";"): derived[name].to_numpy(float) for name in names}
        constant = {INTERCEPT: "constant"} if INTERCEPT in self.options["modes"] else {}
        return frame.assign(**columns, **constant), list(columns)

    def _variables(self, frame: pd.DataFrame, to_learn: bool) -> pd.DataFrame:
        """The complete rows of the columns that the terms name, by their places, in types that patsy takes."""
        def plain(column: pd.Series) -> Any:
            if isinstance(column.dtype, pd.CategoricalDtype) and to_learn:
                return column.cat.remove_unused_categories()
            if isinstance(column.dtype, np.dtype):
                return column
            return column.astype(getattr(column.dtype, "numpy_dtype", object))

        levels = [name for name in frame.index.names if name is not None and name not in frame.columns]
        frame = (frame.reset_index(levels) if levels else frame).reset_index(drop=True)
        named = [name for name in frame if re.search(rf"(?<![\w.]){re.escape(str(name))}(?![\w.(])", self._terms)]
        complete = frame[named].dropna()
        return pd.DataFrame({name: plain(complete[name]) for name in named}, complete.index)

    def _learn(self) -> Callable[[pd.DataFrame], pd.DataFrame]:
        """The levels of each factor, and the constants of terms such as center(x), come from the fitted frame."""
        fitted = self._variables(self._frame, True)
        if importlib.util.find_spec("patsy"):
            patsy = importlib.import_module("patsy")
            names = patsy.EvalEnvironment([_FUNCTIONS])
            design = _explained(lambda frame: patsy.dmatrix(self._terms, frame, names), fitted).design_info
            return lambda frame: patsy.build_design_matrices([design], frame, return_type="dataframe")[0]
        if importlib.util.find_spec("formulaic"):
            build = importlib.import_module("formulaic").model_matrix
            spec = _explained(lambda frame: build(self._terms, frame, context=_FUNCTIONS), fitted).model_spec
            return lambda frame: pd.DataFrame(spec.get_model_matrix(frame, context=_FUNCTIONS))
        raise InputError("covariates in a formula need the package patsy or formulaic; or name them in `covariates`")

    def __getstate__(self) -> dict[str, Any]:
        return {**self.__dict__, "_design": None}


def _explained(work: Callable[[pd.DataFrame], Any], frame: pd.DataFrame) -> Any:
    try:
        return work(frame)
    except Exception as error:
        raise InputError(f"the formula cannot be computed: {error}") from error
