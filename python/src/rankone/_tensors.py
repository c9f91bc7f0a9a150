"""The forms in which tensors and frames come. Other libraries' types are known by their attributes, not imported."""

from __future__ import annotations

from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from . import _engine
from ._errors import InputError
from ._labels import spell


class Tensor(NamedTuple):
    """The cells that go to the engine, with their values, of which NaN is missing."""

    shape: tuple[int, ...]
    places: tuple[np.ndarray, ...]
    values: np.ndarray
    dense: bool
    labelled: Any = None  # The DataArray, if it was one.
    sparse: Any = None  # The sparse matrix as coordinates, if it was one.

    def labels(self, axis: int) -> pd.Index:
        dim = None if self.labelled is None else self.labelled.dims[axis]
        return pd.RangeIndex(self.shape[axis]) if dim is None else self.labelled.get_index(dim)

    def cell_name(self, row: int) -> str:
        return f"cell [{', '.join(spell(self.labels(axis)[places[row]]) for axis, places in enumerate(self.places))}]"

    def beside(self, amounts: Any, role: str) -> np.ndarray:
        """A weight or an exposure for each cell; one that is masked is missing."""
        if self.labelled is not None and hasattr(amounts, "dims"):
            amounts = _aligned(amounts, self.labelled)
        if hasattr(amounts, "tocsr") and amounts.shape == self.shape:
            return np.asarray(amounts.tocsr()[self.places]).ravel()
        listed = not self.dense and self.sparse is None and np.shape(amounts) == self.values.shape
        if np.shape(amounts) != self.shape and not listed:
            raise InputError(f"the {role} of an array must be an array of its shape")
        numbers = np.ma.filled(np.ma.asarray(amounts, float), np.nan)
        return numbers if listed else numbers[self.places]


def _aligned(other: Any, data: Any) -> Any:
    """One DataArray's cells by the labels of another."""
    return other.reindex_like(data).broadcast_like(data).transpose(*data.dims)


def as_frame(data: Any) -> Any:
    """A frame of polars or a table of Arrow as one of pandas; anything else as it is."""
    library = type(data).__module__.partition(".")[0]
    if library == "polars":
        data = data.collect() if hasattr(data, "collect") else data
        # Its own conversion would need pyarrow.
        return pd.DataFrame({column.name: _from_polars(column) for column in data.get_columns()})
    return data.to_pandas() if library == "pyarrow" else data


def _from_polars(column: Any) -> Any:
    if type(column.dtype).__name__ == "Enum":
        return pd.Categorical(column.to_list(), column.dtype.categories.to_list())
    return column.to_numpy() if column.dtype.is_numeric() else column.to_list()


def as_tensor(data: Any, mask: Any, observed: Any) -> Tensor | None:
    """None if the data are no tensor."""
    is_listed = isinstance(data, tuple) and len(data) == 3 and np.ndim(data[0]) == 2 and np.ndim(data[1]) == 1
    if hasattr(type(data), "dims") and hasattr(type(data), "coords"):
        mask, observed = (_aligned(each, data) if hasattr(each, "dims") else each for each in (mask, observed))
        values = _masked(np.asarray(data.values), mask, observed)
        return Tensor(values.shape, np.nonzero(np.ones(values.shape, bool)), values.ravel(), True, data)
    if isinstance(data, (np.ndarray, list, tuple)) and not is_listed:
        values = _masked(data if isinstance(data, np.ndarray) else _nested(data), mask, observed)
        places = np.nonzero(~np.isnan(values))
        return Tensor(values.shape, places, values[places], True)
    if mask is not None or observed is not None:
        raise InputError("a mask goes with an array, as does `observed`")
    if hasattr(type(data), "tocoo"):
        stored = data.tocoo(copy=True)
        stored.sum_duplicates()
        places = getattr(stored, "coords", None) or (stored.row, stored.col)
        return Tensor(stored.shape, places, stored.data, False, sparse=stored)
    return _listed(*data) if is_listed else None


def _nested(lists: Any) -> np.ndarray:
    def plain(item: Any) -> Any:
        if isinstance(item, (list, tuple)):
            return [plain(each) for each in item]
        return item.tolist() if isinstance(item, np.ndarray) else item

    cells = np.array(plain(lists), dtype=object)
    numbers = [np.nan if cell is None else cell for cell in cells.ravel()]
    if not all(map(pd.api.types.is_number, numbers)):
        raise InputError("nested lists must be of equal lengths, and hold numbers or None")
    return np.array(numbers).reshape(cells.shape)


def _listed(coordinates: Any, values: Any, shape: Any) -> Tensor:
    """The coordinates are a row for each value, or else a row for each mode."""
    indices, sizes = np.asarray(coordinates), tuple(int(size) for size in shape)
    numbers = _masked(np.ma.asarray(values), None, None)
    by_value, by_mode = (len(numbers), len(sizes)), (len(sizes), len(numbers))
    if indices.dtype.kind not in "iu" or indices.shape not in (by_value, by_mode):
        raise InputError(f"the coordinates must be whole numbers in the shape {by_value} or {by_mode}")
    if by_value == by_mode and not (indices == indices.T).all():
        raise InputError("with as many values as modes the coordinates can be read two ways; pass a frame")
    indices = indices.T if indices.shape == by_value else indices
    if ((indices < 0) | (indices >= np.array(sizes)[:, None])).any():
        raise InputError(f"a coordinate lies outside the shape {sizes}; they count from 0")
    return Tensor(sizes, tuple(indices.copy()), numbers, False)


def _masked(array: np.ndarray, mask: Any, observed: Any) -> np.ndarray:
    """A copy with NaN in the cells that are not given."""
    if array.ndim == 0 or array.dtype.kind not in "iufc":
        raise InputError(f"the array must have axes and hold numbers, and it has {array.ndim} and {array.dtype}")
    if mask is not None and observed is not None:
        raise InputError("give either `mask` or `observed`")
    values = np.where(np.ma.getmaskarray(array), np.nan, np.asarray(np.ma.getdata(array)))
    if mask is not None:
        hidden = np.asarray(mask)
        if hidden.dtype != bool or hidden.shape != array.shape:
            raise InputError("the mask must be of booleans, in the array's shape: True where a cell is missing;"
                             " for TensorLy's, which is 1 where a cell is given, use `observed`")
        _check_direction(values, hidden, "`mask` is True where a cell is missing", "observed")
    elif observed is not None:
        if np.shape(observed) != array.shape or not np.isin(observed, (0, 1)).all():
            raise InputError("`observed` must be in the array's shape: True or 1 where a cell is given")
        hidden = np.asarray(observed) == 0
        _check_direction(values, hidden, "`observed` is True where a cell is given", "mask")
    else:
        return values
    return np.where(hidden, np.nan, values)


def _check_direction(values: np.ndarray, hidden: np.ndarray, meaning: str, other: str) -> None:
    """People fill the cells that they do not have with NaN, 0 or another constant."""
    def is_filler(cells: np.ndarray) -> bool:
        return len(np.unique(cells[~np.isnan(cells)])) <= 1

    kept, left = values[~hidden], values[hidden]
    advice = f"; {meaning}, so you may mean `{other}`"
    if left.size and not np.nan_to_num(kept).any() and np.nan_to_num(left).any():
        raise InputError("every cell that is kept is 0 or NaN, and the hidden ones have values" + advice)
    gaps_kept = np.isnan(kept).any() and left.size > 0 and not np.isnan(left).any()
    if not is_filler(left) and (gaps_kept or (kept.size > 3 and is_filler(kept))):
        _engine.warn("the hidden cells look like data, and the kept ones like fillers" + advice)
