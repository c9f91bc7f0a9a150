"""The commands. Every option of the command line is a keyword, with an underscore for each dash."""

from __future__ import annotations

import gzip
from pathlib import Path
from typing import Any, Hashable, Literal, Mapping, Sequence, Union

import numpy as np
import pandas as pd

from . import _columns, _engine
from ._engine import Scratch
from ._errors import InputError
from ._held import Held
from ._keywords import documented
from ._labels import Labels
from ._request import Data, FilePath, Request, flattened, path_of
from ._reserves import SQUARE, Reserves
from ._result import Result
from ._tensors import as_frame

Names = Union[str, Sequence[Hashable]]
Loss = Literal["auto", "log", "poisson", "gamma", "tweedie", "squares"]


def _options(arguments: Mapping[str, Any], *others: str) -> dict[str, Any]:
    """A command's keywords, out of its arguments. An unknown one goes to the engine, which names the nearest."""
    known = {name: value for name, value in arguments.items() if name not in ("data", "others", *others)}
    return {**known, **arguments["others"]}


@documented
def complete(
    data: Data, *, modes: Names | None = None, value: Hashable = None, mask: np.ndarray | None = None,
    observed: np.ndarray | None = None, by: Names | None = None, symmetric: bool = False, reciprocal: bool = False,
    hermitian: bool = False, field: str | None = None, tolerance: float | None = None, decimals: int | None = None,
    digits: int | None = None, fill: FilePath | None = None, output_layout: str | None = None,
    undetermined: str | None = None, factors: FilePath | None = None, report: FilePath | None = None,
    method: str | None = None, pivot: Names | None = None, max_order: int | None = None, seed: int | None = None,
    write_sdpa: FilePath | None = None, write_matrix: FilePath | None = None, shape: Sequence[int] | None = None,
    index_base: int | None = None, layout: str | None = None, format: str | None = None, variable: str | None = None,
    sheet: int | str | None = None, missing: Any = None, header: int | str | None = None, delimiter: str | None = None,
    decimal: str | None = None, encoding: str | None = None, ignore: Any = None, keep_all: bool = False,
    where: Any = None, sum: bool = False, order: Names | None = None, cumulative: bool | None = None,
    threads: int | None = None, time_limit: float | None = None, quiet: bool = False, dropna: bool = False,
    **others: Any,
) -> Result:
    """Finds an exact rank-1 completion, or proves that none exists.

    The data are a long or wide frame, a file, or a tensor: an array or nested lists with NaN or None in the missing
    cells, a DataArray, a sparse matrix, or (coordinates, values, shape).
    """
    return Result(Held(Request("complete", data, _options(locals()))))


@documented
def fit(
    formula: str | Data = None, /, data: Data = None, *, modes: Names | None = None, value: Hashable = None,
    mask: np.ndarray | None = None, observed: np.ndarray | None = None, by: Names | None = None, loss: Loss = "auto",
    power: float | None = None, covariates: Names | None = None, dispersion: float | None = None,
    level: float | None = None, sandwich: bool = False, cluster: Names | None = None,
    base: Mapping[Any, Any] | None = None, weight: Any = None, exposure: Any = None, symmetric: bool = False,
    reciprocal: bool = False, hermitian: bool = False, field: str | None = None, robust: bool = False,
    holdout: float | None = None, seed: int | None = None, totals: FilePath | None = None,
    fill: FilePath | None = None, output_layout: str | None = None, undetermined: str | None = None,
    factors: FilePath | None = None, report: FilePath | None = None, shape: Sequence[int] | None = None,
    index_base: int | None = None, layout: str | None = None, format: str | None = None, variable: str | None = None,
    sheet: int | str | None = None, missing: Any = None, header: int | str | None = None, delimiter: str | None = None,
    decimal: str | None = None, encoding: str | None = None, ignore: Any = None, keep_all: bool = False,
    where: Any = None, sum: bool = False, order: Names | None = None, cumulative: bool | None = None,
    threads: int | None = None, time_limit: float | None = None, quiet: bool = False, dropna: bool = False,
    **others: Any,
) -> Result:
    """Finds the best rank-1 fit to noisy data, which are given as to `complete`.

    A formula may come before a frame, as in fit("y ~ log(x) + C(kind) | a + b^c", frame). The modes follow the bar,
    and the covariates need patsy or formulaic. The model is always multiplicative; log(y) chooses the log loss.
    """
    options = _options(locals(), "formula")
    formula = options.pop("formula", formula)
    if data is None:
        return Result(Held(Request("fit", formula, options)))
    if formula is None or isinstance(formula, str):
        return Result(Held(Request("fit", data, options, formula)))
    raise InputError("the data come first, or second after a formula")


@documented
def impute(
    data: Data, *, modes: Names | None = None, value: Hashable = None, mask: np.ndarray | None = None,
    observed: np.ndarray | None = None, by: Names | None = None, rank: int | None = None, transform: str | None = None,
    level: float | None = None, weight: Any = None, seed: int | None = None, fill: FilePath | None = None,
    output_layout: str | None = None, undetermined: str | None = None, factors: FilePath | None = None,
    report: FilePath | None = None, shape: Sequence[int] | None = None, index_base: int | None = None,
    layout: str | None = None, format: str | None = None, variable: str | None = None, sheet: int | str | None = None,
    missing: Any = None, header: int | str | None = None, delimiter: str | None = None, decimal: str | None = None,
    encoding: str | None = None, ignore: Any = None, keep_all: bool = False, where: Any = None, sum: bool = False,
    order: Names | None = None, cumulative: bool | None = None, threads: int | None = None,
    time_limit: float | None = None, quiet: bool = False, dropna: bool = False, **others: Any,
) -> Result:
    """Predicts the missing cells of real data from several rank-1 terms. The data are given as to `complete`."""
    return Result(Held(Request("impute", data, _options(locals()))))


@documented
def reserve(
    data: Data, *, modes: Names | None = None, value: Hashable = None, mask: np.ndarray | None = None,
    observed: np.ndarray | None = None, by: Names | None = None, origin: Hashable = None, development: Hashable = None,
    valuation: Hashable = None, incremental: bool | None = None, period: str | None = None,
    year_end: int | None = None, as_of: Any = None, tail: float | None = None, tail_error: float | None = None,
    tail_sigma: float | None = None, bootstrap: int | None = None, seed: int | None = None,
    fill: FilePath | None = None, summary: FilePath | None = None, report: FilePath | None = None,
    shape: Sequence[int] | None = None, index_base: int | None = None, layout: str | None = None,
    format: str | None = None, variable: str | None = None, sheet: int | str | None = None, missing: Any = None,
    header: int | str | None = None, delimiter: str | None = None, decimal: str | None = None,
    encoding: str | None = None, ignore: Any = None, keep_all: bool = False, where: Any = None, sum: bool = False,
    order: Names | None = None, cumulative: bool | None = None, threads: int | None = None,
    time_limit: float | None = None, quiet: bool = False, dropna: bool = False, **others: Any,
) -> Reserves:
    """Reserves run-off triangles, or a ledger of payments, by the chain ladder."""
    options = _options(locals())
    if cumulative is None and incremental is not None:
        cumulative = not incremental
    options.update(cumulative=cumulative, incremental=incremental or (cumulative is not None and not cumulative))
    return Reserves(Held(Request("reserve", data, options), more=[] if fill else ["--fill", Scratch(SQUARE)]))


@documented
def suggest(
    data: Data, *, modes: Names | None = None, value: Hashable = None, mask: np.ndarray | None = None,
    observed: np.ndarray | None = None, candidates: pd.DataFrame | FilePath | None = None, symmetric: bool = False,
    reciprocal: bool = False, hermitian: bool = False, shape: Sequence[int] | None = None,
    index_base: int | None = None, layout: str | None = None, format: str | None = None, variable: str | None = None,
    sheet: int | str | None = None, missing: Any = None, header: int | str | None = None, delimiter: str | None = None,
    decimal: str | None = None, encoding: str | None = None, ignore: Any = None, keep_all: bool = False,
    where: Any = None, sum: bool = False, order: Names | None = None, cumulative: bool | None = None,
    threads: int | None = None, time_limit: float | None = None, quiet: bool = False, dropna: bool = False,
    **others: Any,
) -> pd.DataFrame:
    """Lists the fewest further cells whose values would make the completion unique.

    It warns if the candidates are not enough.
    """
    request = Request("suggest", data, _options(locals(), "candidates"))
    words = [*request.words(), "-o", Scratch("answer.columns")]
    wanted = as_frame(candidates)
    if isinstance(wanted, pd.DataFrame):
        listed = _columns.encode(flattened(wanted), Labels(), lambda name: True)
        words += ["--candidates", Scratch("candidates.columns", listed)]
    elif wanted is not None:
        words += ["--candidates", path_of(wanted)]
    reply = _engine.run(words, "none", (), lambda text: request.name_rows(text) if wanted is None else text)
    return _columns.to_frame(_columns.decode(reply.files["answer.columns"]), request.labels)


def load(file: FilePath) -> Result | Reserves:
    """Opens a result file of any release. It has no data, so it has no page, and its labels are texts or numbers."""
    try:
        saved = Path(path_of(file)).read_bytes()
        saved = gzip.decompress(saved) if saved.startswith(b"\x1f\x8b") else saved
    except (OSError, EOFError) as error:
        raise InputError(f"cannot read {file}: {error}") from None
    held = Held(None, saved)
    return Reserves(held) if "triangles" in Result(held).json else Result(held)
