\name{reserve}
\alias{reserve}
\title{Reserve Run-Off Triangles}
\description{Runs the chain ladder, with Mack's error, the one-year error and a bootstrap.}
\usage{
reserve(data, ..., origin = NULL, development = NULL, valuation = NULL,
        value = NULL, by = NULL, cumulative = NULL, incremental = NULL)
}
\arguments{
  \item{data}{A triangle as a matrix, a data frame or a file, or a ledger of
    payments.}
  \item{\dots}{Any other option of the command line, such as
    \code{bootstrap = 10000}, \code{tail = 1.05} or \code{period = "year"}.}
  \item{origin, development, valuation, value}{The columns of the origins, of
    the ages or else the calendar periods, and of the amounts.}
  \item{by}{Columns that tell several triangles apart.}
  \item{cumulative, incremental}{Whether the values are running totals or increments. By
    default they are judged, and the first line of the summary says how.}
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
