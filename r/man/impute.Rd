\name{impute}
\alias{impute}
\title{Predict the Missing Cells of Real Data}
\description{
  Predicts every cell from a sum of rank-1 terms, with an interval for a new
  measurement. Held-out entries choose the model and measure its error.
}
\usage{
impute(data, ..., modes = NULL, value = NULL, rank = NULL, transform = NULL,
       weight = NULL, by = NULL)
}
\arguments{
  \item{data, \dots, modes, value, by}{As for \code{\link{complete}}.}
  \item{rank}{The number of terms of a single model, which then has factors.}
  \item{transform}{\code{"auto"}, \code{"none"}, \code{"sqrt"} or \code{"log"}.}
  \item{weight}{The column of weights, or for an array an array.}
}
\value{A \link[=rankone_result]{result}.}
\examples{
impute(replace(volcano[1:12, 1:12], c(5, 40, 77), NA))$filled[5]
}
