"""Rank-1 tensor completion, multiplicative fits and chain-ladder reserves.

>>> import numpy, rankone
>>> rankone.complete(numpy.array([[2, 6], [5, numpy.nan]])).filled.round(9)
array([[ 2.,  6.],
       [ 5., 15.]])

The work is done by a Java engine in a child process, so Java 17 or later must be installed.
"""

from ._commands import complete, fit, impute, load, reserve, suggest
from ._errors import EngineError, InputError, LimitError, RankOneError, RankOneWarning
from ._reserves import Reserves
from ._result import Certificate, Result

__version__ = "1.1.0"

__all__ = [
    "Certificate",
    "EngineError",
    "InputError",
    "LimitError",
    "RankOneError",
    "RankOneWarning",
    "Reserves",
    "Result",
    "complete",
    "fit",
    "impute",
    "load",
    "reserve",
    "suggest",
]
