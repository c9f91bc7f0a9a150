"""The commands. Any option of the command line is a keyword, with an underscore for each dash."""

from __future__ import annotations

import gzip
from pathlib import Path
from typing import Any, Hashable, Literal, Mapping, Sequence, Union

import numpy as np
import pandas as pd

from . import _columns, _engine
from ._answer import SAVED
from ._engine import Scratch
from ._labels import Labels
from ._request import Data, FilePath, Request, flattened, path_of
from ._reserves import SQUARE, Reserves
from ._result import FACTORS, Result

Names = Union[str, Sequence[Hashable]]


def complete(
    data: Data, *, modes: Names | None = None, value: Hashable = None, mask: np.ndarray | None = None,
    by: Names | None = None, tolerance: float | None = None, decimals: int | None = None, digits: int | None = None,
    **options: Any,
) -> Result:
    """Finds an exact rank-1 completion, or proves that none exists.

    The data are a long or wide frame, an array with NaN in its missing cells, or a file. By default the value is a
    frame's last column and the modes are the others. A mask is True where a cell is missing, as in numpy.ma.
    `decimals` or `digits` says that the values were rounded.
    """
    given = dict(modes=modes, value=value, mask=mask, by=by, tolerance=tolerance, decimals=decimals, digits=digits)
    request = Request("complete", data, {**given, **options})
    return Result(_engine.run([*request.words(), "-o", Scratch(SAVED)]), request)


def fit(
    data: Data, *, modes: Names | None = None, value: Hashable = None, mask: np.ndarray | None = None,
    loss: Literal["auto", "log", "poisson", "gamma", "tweedie", "squares"] = "auto", covariates: Names | None = None,
    weight: Hashable | np.ndarray = None, exposure: Hashable | np.ndarray = None, cluster: Names | None = None,
    by: Names | None = None, base: Mapping[Any, Any] | None = None, **options: Any,
) -> Result:
    """Finds the best rank-1 fit to noisy data, which are given as to `complete`.

    A covariate is a column or "log(column)", and "a:b" combines columns into one mode. `base` maps modes to the labels
    whose factors are 1. With an array, `weight` and `exposure` are arrays too.
    """
    given = dict(modes=modes, value=value, mask=mask, loss=loss, covariates=covariates, weight=weight,
                 exposure=exposure, cluster=cluster, by=by, base=base)
    request = Request("fit", data, {**given, **options})
    # The factors of a large fit get their intervals only while its data are at hand.
    factors: list[str | Scratch] = ["--factors", Scratch(FACTORS)] if base and "factors" not in options else []
    return Result(_engine.run([*request.words(), "-o", Scratch(SAVED), *factors]), request)


def impute(
    data: Data, *, modes: Names | None = None, value: Hashable = None, mask: np.ndarray | None = None,
    rank: int | None = None, transform: Literal["auto", "none", "sqrt", "log"] = "auto",
    weight: Hashable | np.ndarray = None, by: Names | None = None, seed: int | None = None, **options: Any,
) -> Result:
    """Predicts the missing cells of real data from several rank-1 terms. The data are given as to `complete`.

    Without `rank` the data choose, and the answer is an average of models, which has no factors.
    """
    given = dict(modes=modes, value=value, mask=mask, rank=rank, transform=transform, weight=weight, by=by, seed=seed)
    request = Request("impute", data, {**given, **options})
    return Result(_engine.run([*request.words(), "-o", Scratch(SAVED)]), request)


def reserve(
    data: Data, *, origin: Hashable = None, development: Hashable = None, valuation: Hashable = None,
    value: Hashable = None, by: Names | None = None, cumulative: bool | None = None, bootstrap: int | None = None,
    **options: Any,
) -> Reserves:
    """Reserves run-off triangles, or a ledger of payments, by the chain ladder.

    `cumulative` says whether the values are running totals or increments; by default they are judged.
    """
    if cumulative is None and options.get("incremental") is not None:
        cumulative = not options.pop("incremental")
    given = dict(origin=origin, development=development, valuation=valuation, value=value, by=by,
                 cumulative=cumulative, incremental=cumulative is not None and not cumulative, bootstrap=bootstrap)
    request = Request("reserve", data, {**given, **options})
    square: list[str | Scratch] = [] if "fill" in options else ["--fill", Scratch(SQUARE)]
    return Reserves(_engine.run([*request.words(), "-o", Scratch(SAVED), *square]), request)


def suggest(
    data: Data, *, modes: Names | None = None, value: Hashable = None, mask: np.ndarray | None = None,
    candidates: pd.DataFrame | FilePath | None = None, **options: Any,
) -> pd.DataFrame:
    """The fewest further cells whose values would make the completion unique, among any candidates.

    It warns if the candidates are not enough.
    """
    request = Request("suggest", data, dict(modes=modes, value=value, mask=mask, **options))
    words = [*request.words(), "-o", Scratch("answer.columns")]
    if isinstance(candidates, pd.DataFrame):
        listed = _columns.encode(flattened(candidates), Labels(), lambda name: True)
        words += ["--candidates", Scratch("candidates.columns", listed)]
    elif candidates is not None:
        words += ["--candidates", path_of(candidates)]
    return _columns.to_frame(_columns.decode(_engine.run(words).files["answer.columns"]), request.labels)


def load(file: FilePath) -> Result | Reserves:
    """Opens a result file of any release. It has no data, so it has no page, and its labels are texts or numbers."""
    reply = _engine.run(["show", path_of(file)])
    saved = Path(path_of(file)).read_bytes()
    reply.files[SAVED] = gzip.decompress(saved) if saved.startswith(b"\x1f\x8b") else saved
    result = Result(reply, None)
    return Reserves(reply, None) if "triangles" in result.json else result
