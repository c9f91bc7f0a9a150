\name{impute}
\alias{impute}
\title{Predict the Missing Cells of Real Data}
\description{
  Predicts every cell from a sum of rank-1 terms, with an interval for a new
  measurement. Held-out entries choose the model and measure its error.
}
\usage{
impute(data, ..., modes = NULL, value = NULL, by = NULL, observed = NULL,
  rank = NULL, transform = NULL, level = NULL, weight = NULL, seed = NULL,
  fill = NULL, output_layout = NULL, undetermined = NULL, factors = NULL,
  report = NULL, shape = NULL, index_base = NULL, layout = NULL, format = NULL,
  variable = NULL, sheet = NULL, missing = NULL, header = NULL,
  delimiter = NULL, decimal = NULL, encoding = NULL, ignore = NULL,
  keep_all = NULL, where = NULL, sum = NULL, order = NULL, cumulative = NULL,
  threads = NULL, time_limit = NULL, quiet = NULL, na.action = NULL)
}
\arguments{
  \item{data}{A long or wide data frame; a matrix or an array with \code{NA} in
    its missing cells; a sparse \code{Matrix}, whose stored cells are the given
    ones; or the path of a file.}
  \item{rank}{The number of terms of a single model, which has factors. By
    default the data choose, and models are averaged.}
  \item{transform}{"none", "sqrt" or "log": the scale on which the model holds.
    By default held-out entries choose it.}
  \item{level}{The level of the intervals; by default 0.95.}
  \item{weight}{The column of weights, or for an array another array.}
  \item{seed}{The seed of whatever is drawn at random.}
  \item{fill}{A file to write the cells to.}
  \item{factors}{A file to write the factors to.}
  \item{report}{A file to write the answer to, as a web page.}
  \item{cumulative}{Whether the values are running totals along the last mode.
    By default only reserve judges that.}
  \item{\dots, modes, value, by, observed, output_layout, undetermined, shape,
    index_base, layout, format, variable, sheet, missing, header, delimiter,
    decimal, encoding, ignore, keep_all, where, sum, order, threads, time_limit,
    quiet, na.action}{As for \code{\link{complete}}.}
}
\value{A \link[=rankone_result]{result}.}
\examples{
impute(replace(volcano[1:12, 1:12], c(5, 40, 77), NA))$filled[5]
}
