\name{rankone_result}
\alias{rankone_result}
\alias{load}
\alias{predict.rankone_result}
\alias{coef.rankone_result}
\alias{confint.rankone_result}
\title{The Result of a Completion or a Fit}
\description{
  A result prints as its summary. Its tables are fetched when they are first
  used, and those that need factors are \code{NULL} if there are none.
  \code{load} opens a result file, or one of reserves. It passes a file of R's
  own on to \code{base::load}, which it hides.
}
\usage{
load(file, envir = parent.frame(), ...)

\method{predict}{rankone_result}(object, newdata, intervals = NULL, ...)

\method{coef}{rankone_result}(object, ...)

\method{confint}{rankone_result}(object, parm, level = 0.95, ...)
}
\arguments{
  \item{file}{A file from \code{result$save}, from Python or from the command line.}
  \item{envir, \dots}{For \code{base::load}.}
  \item{object}{A result.}
  \item{newdata}{A data frame with a column for each mode and covariate, or a
    matrix of indices. By default all cells are predicted.}
  \item{intervals}{Whether to go back to the data, for \code{observed}, the
    bounds of rounded values, and the intervals of a fit with more than 400
    labels. By default it does, but for such a fit, where each cell takes a
    solve.}
  \item{parm}{The coefficients, by name or number; by default all.}
  \item{level}{Only 0.95.}
}
\value{
  \code{predict} returns a data frame like \code{cells}, with a row for each
  of \code{newdata}. A result has these fields.
  \item{status}{\code{"completed"}, \code{"fitted"}, \code{"infeasible"} or
    \code{"inconclusive"}.}
  \item{cells}{Every cell with its \code{value}, which is \code{NA} unless its
    \code{status} is \code{"determined"}; with covariates, every row.}
  \item{filled}{For an array, the same values in its shape.}
  \item{factors}{The scale and each label's factor. Its labels are texts.}
  \item{coefficients}{Each covariate's coefficient, error and interval.}
  \item{certificate}{If no completion exists, the \code{kind} and the
    \code{entries} of the proof.}
  \item{suspects}{The entries that are likely wrong.}
  \item{summary, notes}{The answer for a person, and what was inferred.}
  \item{json}{The result file as a list, with every figure.}
  \item{save, report}{Functions of a file's name, which write the result file
    and a web page.}
}
\examples{
result <- complete(data.frame(site = c("n", "n", "s"), crop = c("rye", "oat", "rye"), yield = c(2, 4, 3)))
predict(result, data.frame(site = "s", crop = "oat"))
}
