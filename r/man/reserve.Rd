\name{reserve}
\alias{reserve}
\title{Reserve Run-Off Triangles}
\description{Runs the chain ladder, with Mack's error, the one-year error and a bootstrap.}
\usage{
reserve(data, ..., modes = NULL, value = NULL, by = NULL, observed = NULL,
  origin = NULL, development = NULL, valuation = NULL, incremental = NULL,
  period = NULL, year_end = NULL, as_of = NULL, tail = NULL, tail_error = NULL,
  tail_sigma = NULL, bootstrap = NULL, seed = NULL, fill = NULL, summary = NULL,
  report = NULL, shape = NULL, index_base = NULL, layout = NULL, format = NULL,
  variable = NULL, sheet = NULL, missing = NULL, header = NULL,
  delimiter = NULL, decimal = NULL, encoding = NULL, ignore = NULL,
  keep_all = NULL, where = NULL, sum = NULL, order = NULL, cumulative = NULL,
  threads = NULL, time_limit = NULL, quiet = NULL, na.action = NULL)
}
\arguments{
  \item{data}{A triangle as a matrix, a data frame or a file, or a ledger of
    payments.}
  \item{origin}{The column of the origin periods or dates.}
  \item{development}{The column of the ages.}
  \item{valuation}{The column of the calendar periods or dates, in place of the
    ages.}
  \item{incremental}{For reserves, the opposite of cumulative.}
  \item{period}{"year", "quarter" or "month", to group dates by.}
  \item{year_end}{The month, from 1 to 12, in which those years and quarters
    end.}
  \item{as_of}{The valuation date; later rows are left out.}
  \item{tail}{A factor for development beyond the last age.}
  \item{tail_error}{The tail factor's standard error.}
  \item{tail_sigma}{Mack's sigma for the tail.}
  \item{bootstrap}{The number of totals to draw from the over-dispersed Poisson
    bootstrap.}
  \item{seed}{The seed of whatever is drawn at random.}
  \item{fill}{A file to write the cells to.}
  \item{summary}{A file to write the figures of each origin to.}
  \item{report}{A file to write the answer to, as a web page.}
  \item{cumulative}{Whether the values are running totals along the last mode.
    By default only reserve judges that.}
  \item{\dots, modes, value, by, observed, shape, index_base, layout, format,
    variable, sheet, missing, header, delimiter, decimal, encoding, ignore,
    keep_all, where, sum, order, threads, time_limit, quiet, na.action}{As for
    \code{\link{complete}}.}
}
\value{
  Reserves, with \code{summary}, \code{notes}, \code{json}, \code{save} and
  \code{report} as a \link[=rankone_result]{result} has them, and these
  fields. A figure that does not exist is \code{NA}.
  \item{status}{\code{"reserved"}, or \code{"inconclusive"} if some triangle
    has no total reserve.}
  \item{totals, origins}{The amounts and errors of each triangle, and of each
    origin.}
  \item{factors}{The development factor and Mack's sigma from each age to the
    next.}
  \item{payments}{The expected payments of each future period.}
  \item{cells}{The completed cumulative square.}
}
\examples{
paid <- rbind(c(100, 160, 180, 185), c(110, 170, 195, NA), c(120, 190, NA, NA), c(125, NA, NA, NA))
reserve(paid, cumulative = TRUE)$totals
}
