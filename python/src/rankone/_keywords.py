"""The help for the keywords, which the commands share."""

from __future__ import annotations

import inspect
import textwrap
from typing import Any, Callable, TypeVar

_Function = TypeVar("_Function", bound=Callable[..., Any])

_HELP = """
as_of: the valuation date; later rows are left out.
base: for each mode or categorical covariate, the label with which the others are compared. The factors then have
    intervals.
bootstrap: the number of totals to draw from the over-dispersed Poisson bootstrap.
by: the columns that tell groups of rows apart, each of which is solved on its own.
candidates: a frame or a file of the cells that can be measured; by default any can.
cluster: one or two columns by which the errors are clustered; "a:b" combines two.
covariates: columns, each as "x" or "log(x)". A column of texts gives an indicator for each label but its base.
cumulative: whether the values are running totals along the last mode. By default only reserve judges that.
decimal: the decimal mark of a file: "point" or "comma".
decimals: the decimals to which the values are rounded; the cells then get bounds.
delimiter: what sets fields apart: a character, tab or space.
development: the column of the ages.
digits: the significant digits to which the values are rounded.
dispersion: fix the dispersion, as 1 does for pure counts; by default it is estimated.
dropna: leave out the rows that lack a label, a covariate or a weight.
encoding: the encoding of text without a byte-order mark, such as windows-1251.
exposure: the column of exposures, or for an array another array. The cells are then rates.
factors: a file to write the factors to.
field: "real" or "complex"; by default as the values are.
fill: a file to write the cells to.
format: csv, tsv, xlsx, tns, toolbox, npy, npz, mat, mtx or parquet; by default recognised.
header: the line of a file's header, or "none".
hermitian: the first two modes share one complex vector, as v[i] * conj(v[j]).
holdout: also predict this share of the entries from the rest.
ignore: labels or columns to leave out.
incremental: for reserves, the opposite of cumulative.
index_base: the first index of a file: 0 or 1.
keep_all: read every label as data, even one that looks like a total.
layout: "long" for an entry in each row, "wide" for a matrix, or "bare" for a matrix whose rows have no labels.
level: the level of the intervals; by default 0.95.
loss: log for relative errors, poisson for counts and the chain ladder, gamma, tweedie, squares, or auto (the
    default).
mask: for an array, True where a cell is missing, as in numpy.ma.
max_order: the highest order of the moment hierarchy.
method: algebraic (the default), or the paper's iterative, nuclear, moment or cascade.
missing: markers of a missing value, such as -999.
modes: the columns of labels; by default all but the value. "a:b" combines two. For an array, names for its axes.
observed: for an array, True where a cell is given, as the mask of TensorLy is.
order: for running totals, the labels of the last mode from first to last, or "file".
origin: the column of the origin periods or dates.
output_layout: "long" or "wide", for the table of fill.
period: "year", "quarter" or "month", to group dates by.
pivot: the two labels at which the paper's matrix is 1; by default the largest entry's.
power: the power of the tweedie loss, above 1 and below 2; by default 1.5.
quiet: no notes, warnings or progress.
rank: the number of terms of a single model, which has factors. By default the data choose, and models are averaged.
reciprocal: the first two modes share one vector, as ratios v[i] / v[j].
report: a file to write the answer to, as a web page.
robust: find gross errors, list them and leave them out.
sandwich: errors that allow unequal variances.
seed: the seed of whatever is drawn at random.
shape: the size of each mode; by default as the file has it.
sheet: the sheet of a workbook, by name or number.
sum: add up the rows of each cell, as in a ledger, and their exposures.
summary: a file to write the figures of each origin to.
symmetric: one vector for all modes.
tail: a factor for development beyond the last age.
tail_error: the tail factor's standard error.
tail_sigma: Mack's sigma for the tail.
threads: the most threads to use; by default all processors.
time_limit: the seconds after which the answer is inconclusive.
tolerance: the largest relative error at a given entry; by default 1e-9.
totals: a file to write the totals of the missing cells to.
transform: "none", "sqrt" or "log": the scale on which the model holds. By default held-out entries choose it.
undetermined: "fill" gives an open cell one of its possible values, which says nothing about the data.
valuation: the column of the calendar periods or dates, in place of the ages.
value: the column of values; by default the last.
variable: the array to read from a .npz or .mat file.
weight: the column of weights, or for an array another array.
where: for each column, the values of the rows that are read.
write_matrix: write the relaxation's optimal matrix, in the format of the extension.
write_sdpa: write the relaxation in SDPA format, for other solvers.
year_end: the month, from 1 to 12, in which those years and quarters end.
"""


def documented(function: _Function) -> _Function:
    """Adds the help for each of the function's keywords to its docstring."""
    texts = dict(line.split(": ", 1) for line in _HELP.strip().replace("\n    ", " ").split("\n"))
    keywords = [each.name for each in inspect.signature(function).parameters.values() if each.kind == each.KEYWORD_ONLY]
    lines = [textwrap.fill(f"{name}: {texts[name]}", 100, initial_indent="  ", subsequent_indent="      ")
             for name in keywords]
    function.__doc__ = "\n".join([inspect.getdoc(function) or "", "", "Keywords:", *lines])
    return function
