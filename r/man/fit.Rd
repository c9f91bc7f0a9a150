\name{fit}
\alias{fit}
\title{Fit a Noisy Multiplicative Table}
\description{
  Finds the best product of one factor for each mode, and of
  \eqn{\exp(\beta x)}{exp(b x)} for each covariate.
}
\usage{
fit(x, data = NULL, ..., modes = NULL, value = NULL, loss = NULL,
    covariates = NULL, weight = NULL, exposure = NULL, cluster = NULL,
    by = NULL, base = NULL)
}
\arguments{
  \item{x}{Data as for \code{\link{complete}}, or a formula such as
    \code{y ~ log(x) | a + b}.}
  \item{data}{The data of a formula.}
  \item{\dots}{Any other option of the command line, such as
    \code{robust = TRUE}.}
  \item{modes, value, by}{As for \code{\link{complete}}.}
  \item{loss}{\code{"log"}, \code{"poisson"}, \code{"gamma"},
    \code{"tweedie"} or \code{"squares"}. By default the values decide, and a
    note says how.}
  \item{covariates}{Columns of numbers, each as \code{"x"} or \code{"log(x)"}.}
  \item{weight, exposure}{A column, or for an array another array.}
  \item{cluster}{One or two columns by which the errors are clustered, also as
    \code{~a + b}.}
  \item{base}{A named list of the label whose factor is 1 in each mode. The
    factors then have intervals.}
}
\details{
  In a formula, the modes follow the bar, and \code{a^b} combines two. Before
  it stand \code{1}, or columns of numbers, functions of one row such as
  \code{I(x^2)} and \code{x:z}, and \code{offset(log(exposure))}. The model
  is always multiplicative: \code{log(y) ~} chooses the log loss, as
  \code{feols} of \pkg{fixest} would fit it, and \code{loss = "poisson"} is
  its \code{fepois}. Cells are on the scale of \code{y} either way.
}
\value{A \link[=rankone_result]{result}.}
\examples{
model <- fit(breaks ~ 1 | wool + tension, warpbreaks, loss = "poisson", base = list(wool = "A"))
model$factors
}
