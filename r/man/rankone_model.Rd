\name{rankone_model}
\alias{coef.rankone_result}
\alias{confint.rankone_result}
\alias{vcov.rankone_result}
\alias{fitted.rankone_result}
\alias{residuals.rankone_result}
\alias{deviance.rankone_result}
\alias{df.residual.rankone_result}
\alias{nobs.rankone_result}
\alias{plot.rankone_result}
\alias{weights.rankone_result}
\alias{sigma.rankone_result}
\alias{tidy}
\alias{glance}
\alias{augment}
\title{A Result as a Regression}
\description{
  The methods that a result shares with \code{glm}. The coefficients are those
  of the covariates; the field \code{factors} has the effects of the modes.
  Each method refuses an argument that it cannot honour.
}
\usage{
\method{coef}{rankone_result}(object, ...)
\method{confint}{rankone_result}(object, parm, level = NULL, ...)
\method{vcov}{rankone_result}(object, ...)
\method{fitted}{rankone_result}(object, ...)
\method{residuals}{rankone_result}(object,
  type = c("deviance", "pearson", "response", "working"), ...)
\method{deviance}{rankone_result}(object, ...)
\method{df.residual}{rankone_result}(object, ...)
\method{nobs}{rankone_result}(object, ...)
\method{sigma}{rankone_result}(object, ...)
\method{weights}{rankone_result}(object, ...)
\method{plot}{rankone_result}(x, xlab = "fitted", ylab = "observed", log = NULL, ...)
tidy(x, ...)
glance(x, ...)
augment(x, ...)
}
\arguments{
  \item{object, x}{A result. \code{tidy}, \code{glance} and \code{augment} pass
    other models on to \pkg{generics}.}
  \item{parm}{The coefficients, by name or number; by default all.}
  \item{level}{The level of the intervals; by default that of the fit.}
  \item{type}{As for \code{glm}. Under the log loss, all but \code{"response"}
    are differences of logarithms, as \code{lm(log(y) ~ ...)} has them.}
  \item{xlab, ylab, log}{As for \code{plot}.}
  \item{\dots}{For \code{tidy}: \code{conf.int}, \code{conf.level} and
    \code{exponentiate}. For \code{augment}: \code{newdata} and
    \code{type.residuals}. For \code{plot}: graphical parameters.}
}
\value{
  \code{fitted} and \code{residuals} are in the order of the data's rows, or in
  the shape of an array, and on the scale of the data with any offset. A row
  that was not used is \code{NA}, or under \code{na.omit} is left out.
  \code{tidy}, \code{glance} and \code{augment} return data frames, and
  \code{plot} draws the observed against the fitted values.
}
\examples{
model <- fit(mpg ~ factor(cyl) + log(wt), mtcars, loss = "gamma")
tidy(model, conf.int = TRUE)
sum(residuals(model)^2) - deviance(model)
}
