\name{fit}
\alias{fit}
\title{Fit a Noisy Multiplicative Table}
\description{
  Finds the best product of one factor for each mode, and of
  \eqn{\exp(\beta x)}{exp(b x)} for each covariate.
}
\usage{
fit(x, data = NULL, ..., modes = NULL, value = NULL, by = NULL, observed = NULL,
  loss = NULL, power = NULL, covariates = NULL, dispersion = NULL, level = NULL,
  sandwich = NULL, cluster = NULL, base = NULL, weight = NULL, exposure = NULL,
  symmetric = NULL, reciprocal = NULL, hermitian = NULL, field = NULL,
  robust = NULL, holdout = NULL, seed = NULL, totals = NULL, fill = NULL,
  output_layout = NULL, undetermined = NULL, factors = NULL, report = NULL,
  shape = NULL, index_base = NULL, layout = NULL, format = NULL,
  variable = NULL, sheet = NULL, missing = NULL, header = NULL,
  delimiter = NULL, decimal = NULL, encoding = NULL, ignore = NULL,
  keep_all = NULL, where = NULL, sum = NULL, order = NULL, cumulative = NULL,
  threads = NULL, time_limit = NULL, quiet = NULL, na.action = NULL)
}
\arguments{
  \item{x}{Data as for \code{\link{complete}}, or a formula such as
    \code{y ~ log(x) | a + b} or \code{y ~ a + b + log(x)}.}
  \item{data}{The data of a formula.}
  \item{loss}{log for relative errors, poisson for counts and the chain ladder,
    gamma, tweedie, squares, or auto (the default).}
  \item{power}{The power of the tweedie loss, above 1 and below 2; by default
    1.5.}
  \item{covariates}{Columns, each as "x" or "log(x)". A column of texts gives an
    indicator for each label but its base.}
  \item{dispersion}{Fix the dispersion, as 1 does for pure counts; by default it
    is estimated.}
  \item{level}{The level of the intervals; by default 0.95.}
  \item{sandwich}{Errors that allow unequal variances.}
  \item{cluster}{One or two columns by which the errors are clustered, also as
    ~a + b.}
  \item{base}{A named list: for each mode or categorical covariate, the label
    with which the others are compared. The factors then have intervals.}
  \item{weight}{The column of weights, or for an array another array.}
  \item{exposure}{The column of exposures, or for an array another array. The
    cells are then rates.}
  \item{robust}{Find gross errors, list them and leave them out.}
  \item{holdout}{Also predict this share of the entries from the rest.}
  \item{seed}{The seed of whatever is drawn at random.}
  \item{totals}{A file to write the totals of the missing cells to.}
  \item{fill}{A file to write the cells to.}
  \item{factors}{A file to write the factors to.}
  \item{report}{A file to write the answer to, as a web page.}
  \item{cumulative}{Whether the values are running totals along the last mode.
    By default only reserve judges that.}
  \item{\dots, modes, value, by, observed, symmetric, reciprocal, hermitian,
    field, output_layout, undetermined, shape, index_base, layout, format,
    variable, sheet, missing, header, delimiter, decimal, encoding, ignore,
    keep_all, where, sum, order, threads, time_limit, quiet, na.action}{As for
    \code{\link{complete}}.}
}
\details{
  In a formula, the modes follow the bar, and \code{a^b} combines two. Without
  a bar, the factors that stand alone are the modes. The other terms are the
  covariates, coded as \code{glm} codes them, and any \code{offset}. The model
  is always multiplicative: \code{log(y) ~} chooses the log loss, as
  \code{feols} of \pkg{fixest} would fit it, and \code{loss = "poisson"} is
  its \code{fepois}. Cells are on the scale of \code{y} either way.
}
\value{A \link[=rankone_result]{result}.}
\examples{
model <- fit(breaks ~ 1 | wool + tension, warpbreaks, loss = "poisson", base = list(wool = "A"))
model$factors
}
