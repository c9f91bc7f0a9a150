# The coefficients of a fit's covariates.

# The covariates' names, behind the labels of any groups.
coefficient_names <- function(table) {
  do.call(paste, c(unname(lapply(table[seq_len(match("name", names(table)))], spell)), sep = " / "))
}

coef.rankone_result <- function(object, ...) {
  refuse_others("coef", ...)
  stats::setNames(object$coefficients$value, coefficient_names(object$coefficients))
}

# Groups are fitted apart, so the elements between them are 0.
vcov.rankone_result <- function(object, ...) {
  refuse_others("vcov", ...)
  names <- coefficient_names(object$coefficients)
  matrix <- matrix(0, length(names), length(names), dimnames = list(names, names))
  done <- 0
  for (fit in Filter(function(fit) length(fit$coefficients) > 0, fits_of(object))) {
    if (is.null(fit$coefficientCovariance)) {
      fail("input", "this result file is from before covariances were saved; fit the data again")
    }
    own <- done + seq_along(fit$coefficients)
    matrix[own, own] <- unlist(lapply(fit$coefficientCovariance, lapply, number_of))
    done <- max(own)
  }
  matrix
}

# Without a level, the intervals have that of the fit.
confint.rankone_result <- function(object, parm, level = NULL, ...) {
  refuse_others("confint", ...)
  table <- object$coefficients
  bounds <- cbind(table$lower, table$upper)
  if (!is.null(level) && nrow(table) > 0) {
    printed <- ask(state_of(object), c(list("--coefficients"), words_of(list(level = level))))$text
    bounds <- matrix(scan(text = printed, quiet = TRUE), ncol = 2, byrow = TRUE)
  }
  level <- c(level, unlist(lapply(fits_of(object), `[[`, "level")), 0.95)[1]
  dimnames(bounds) <- list(coefficient_names(table), paste(format(50 + c(-50, 50) * level, trim = TRUE), "%"))
  if (missing(parm)) bounds else bounds[parm, , drop = FALSE]
}

tidy_result <- function(x, conf.int = FALSE, conf.level = NULL, exponentiate = FALSE, ...) { # nolint.
  refuse_others("tidy", ...)
  table <- x$coefficients
  shown <- if (exponentiate) exp else identity
  tidied <- list2DF(c(table[seq_len(match("name", names(table)) - 1)], list(
    term = as.character(table$name), estimate = shown(table$value), std.error = table$standardError,
    statistic = table$value / table$standardError, p.value = table$pValue
  )))
  if (conf.int) {
    bounds <- shown(unname(stats::confint(x, level = conf.level)))
    tidied[c("conf.low", "conf.high")] <- list(bounds[, 1], bounds[, 2])
  }
  tidied
}
