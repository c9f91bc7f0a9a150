\name{rankone_result}
\alias{rankone_result}
\alias{load}
\alias{predict.rankone_result}
\title{The Result of a Completion, a Fit or an Imputation}
\description{
  A result prints as its summary. Its tables are fetched when they are first
  used, and those that need factors are \code{NULL} if there are none.
  \code{load} opens a result file, or one of reserves. It passes a file of R's
  own on to \code{base::load}, which it hides.
}
\usage{
load(file, envir = parent.frame(), ...)

\method{predict}{rankone_result}(object, newdata, intervals = NULL, ...,
  type = NULL, level = NULL)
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
  \item{type}{With \code{"response"} the values include the offset or the
    exposure. Without it they are rates.}
  \item{level}{The level of the intervals; by default that of the result.}
}
\value{
  \code{predict} returns a data frame like \code{cells}, with a row for each
  of \code{newdata}. A result has these fields.
  \item{status}{\code{"completed"}, \code{"fitted"}, \code{"imputed"},
    \code{"infeasible"} or
    \code{"inconclusive"}.}
  \item{cells}{Every cell with its \code{value}, which is \code{NA} unless its
    \code{status} is \code{"determined"}; with covariates, every row.}
  \item{filled}{For an array, the same values in its shape.}
  \item{factors}{The scale and each label's factor. Its labels are texts.}
  \item{scale, vectors}{The same as a number and a list with a vector for each
    mode; for an imputation with a fixed rank, a matrix. \code{NULL} with groups.}
  \item{coefficients}{Each covariate's coefficient, error, interval and p-value.}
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
