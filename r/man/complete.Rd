\name{complete}
\alias{complete}
\alias{suggest}
\alias{rankone}
\title{Complete a Table Exactly}
\description{
  \code{complete} finds one vector for each mode whose products give every
  known cell, or proves that there are none. \code{suggest} lists the fewest
  further cells whose values would make that completion unique.
}
\usage{
complete(data, ..., modes = NULL, value = NULL, by = NULL, observed = NULL,
  symmetric = NULL, reciprocal = NULL, hermitian = NULL, field = NULL,
  tolerance = NULL, decimals = NULL, digits = NULL, fill = NULL,
  output_layout = NULL, undetermined = NULL, factors = NULL, report = NULL,
  method = NULL, pivot = NULL, max_order = NULL, seed = NULL, write_sdpa = NULL,
  write_matrix = NULL, shape = NULL, index_base = NULL, layout = NULL,
  format = NULL, variable = NULL, sheet = NULL, missing = NULL, header = NULL,
  delimiter = NULL, decimal = NULL, encoding = NULL, ignore = NULL,
  keep_all = NULL, where = NULL, sum = NULL, order = NULL, cumulative = NULL,
  threads = NULL, time_limit = NULL, quiet = NULL, na.action = NULL)

suggest(data, ..., modes = NULL, value = NULL, observed = NULL,
  candidates = NULL, symmetric = NULL, reciprocal = NULL, hermitian = NULL,
  shape = NULL, index_base = NULL, layout = NULL, format = NULL,
  variable = NULL, sheet = NULL, missing = NULL, header = NULL,
  delimiter = NULL, decimal = NULL, encoding = NULL, ignore = NULL,
  keep_all = NULL, where = NULL, sum = NULL, order = NULL, cumulative = NULL,
  threads = NULL, time_limit = NULL, quiet = NULL, na.action = NULL)
}
\arguments{
  \item{data}{A long or wide data frame; a matrix or an array with \code{NA} in
    its missing cells; a sparse \code{Matrix}, whose stored cells are the given
    ones; or the path of a file.}
  \item{\dots}{Nothing; a misspelt argument is refused with the nearest name.}
  \item{modes}{The columns of labels; by default all but the value. "a:b"
    combines two. For an array, names for its axes.}
  \item{value}{The column of values; by default the last.}
  \item{by}{The columns that tell groups of rows apart, each of which is solved
    on its own.}
  \item{observed}{For an array, another that is TRUE where a cell is given.}
  \item{symmetric}{One vector for all modes.}
  \item{reciprocal}{The first two modes share one vector, as ratios v[i] /
    v[j].}
  \item{hermitian}{The first two modes share one complex vector, as v[i] *
    conj(v[j]).}
  \item{field}{"real" or "complex"; by default as the values are.}
  \item{tolerance}{The largest relative error at a given entry; by default
    1e-9.}
  \item{decimals}{The decimals to which the values are rounded; the cells then
    get bounds.}
  \item{digits}{The significant digits to which the values are rounded.}
  \item{fill}{A file to write the cells to.}
  \item{output_layout}{"long" or "wide", for the table of fill.}
  \item{undetermined}{"fill" gives an open cell one of its possible values,
    which says nothing about the data.}
  \item{factors}{A file to write the factors to.}
  \item{report}{A file to write the answer to, as a web page.}
  \item{method}{algebraic (the default), or the paper's iterative, nuclear,
    moment or cascade.}
  \item{pivot}{The two labels at which the paper's matrix is 1; by default the
    largest entry's.}
  \item{max_order}{The highest order of the moment hierarchy.}
  \item{seed}{The seed of whatever is drawn at random.}
  \item{write_sdpa}{Write the relaxation in SDPA format, for other solvers.}
  \item{write_matrix}{Write the relaxation's optimal matrix, in the format of
    the extension.}
  \item{shape}{The size of each mode; by default as the file has it.}
  \item{index_base}{The first index of a file: 0 or 1.}
  \item{layout}{"long" for an entry in each row, "wide" for a matrix, or "bare"
    for a matrix whose rows have no labels.}
  \item{format}{csv, tsv, xlsx, tns, toolbox, npy, npz, mat, mtx or parquet; by
    default recognised.}
  \item{variable}{The array to read from a .npz or .mat file.}
  \item{sheet}{The sheet of a workbook, by name or number.}
  \item{missing}{Markers of a missing value, such as -999.}
  \item{header}{The line of a file's header, or "none".}
  \item{delimiter}{What sets fields apart: a character, tab or space.}
  \item{decimal}{The decimal mark of a file: "point" or "comma".}
  \item{encoding}{The encoding of text without a byte-order mark, such as
    windows-1251.}
  \item{ignore}{Labels or columns to leave out.}
  \item{keep_all}{Read every label as data, even one that looks like a total.}
  \item{where}{A named list: for each column, the values of the rows that are
    read.}
  \item{sum}{Add up the rows of each cell, as in a ledger, and their exposures.}
  \item{order}{For running totals, the labels of the last mode from first to
    last, or "file".}
  \item{cumulative}{Whether the values are running totals along the last mode.
    By default only reserve judges that.}
  \item{threads}{The most threads to use; by default all processors.}
  \item{time_limit}{The seconds after which the answer is inconclusive.}
  \item{quiet}{No notes, warnings or progress.}
  \item{na.action}{na.omit or na.exclude, to leave out the rows that lack a
    label, a covariate or a weight. By default they are refused.}
  \item{candidates}{A frame or a file of the cells that can be measured; by
    default any can.}
}
\details{
  Bad input raises an error of class \code{rankone_input_error}, whose message
  names the row and the argument. A
  limit raises \code{rankone_limit_error}, and a missing Java
  \code{rankone_engine_error}. All inherit from \code{rankone_error}.
  Warnings have the class \code{rankone_warning}.

  A call that names columns as \code{complete} of \pkg{tidyr} does is passed on
  to that function, if its package is loaded.
}
\value{
  \code{complete} returns a \link[=rankone_result]{result}, and
  \code{suggest} a data frame of labels.
}
\examples{
complete(matrix(c(2, 5, 6, NA), 2))$filled

prices <- data.frame(item = c("tea", "tea", "milk"), shop = c("a", "b", "c"), price = c(2, 3, 1))
suggest(prices)
}
