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
complete(data, ..., modes = NULL, value = NULL, by = NULL)

suggest(data, ..., modes = NULL, value = NULL, candidates = NULL)
}
\arguments{
  \item{data}{A long or wide data frame, a matrix or an array with \code{NA}
    in its missing cells, or the path of a file.}
  \item{\dots}{Any other option of the command line, with an underscore for
    each dash, such as \code{decimals = 2}, \code{symmetric = TRUE},
    \code{time_limit = 60} or \code{where = list(year = 2024)}.}
  \item{modes}{The columns that hold labels; by default all but the value.
    \code{"a:b"} combines columns. For an array, names for its axes.}
  \item{value}{The column of values; by default the last.}
  \item{by}{Columns by which the rows are grouped, to solve each group alone.}
  \item{candidates}{A data frame or a file of the cells that can be measured;
    by default any can.}
}
\details{
  Bad input raises an error of class \code{rankone_input_error}, whose message
  counts rows as lines and names arguments as the options \code{--name}. A
  limit raises \code{rankone_limit_error}, and a missing Java
  \code{rankone_engine_error}. All inherit from \code{rankone_error}.
  Warnings have the class \code{rankone_warning}.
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
