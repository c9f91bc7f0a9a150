# What modellers expect of a result, as glm has it.

frame_of <- function(answer) {
  frame <- state_of(answer)$request$frame
  if (is.null(frame)) fail("input", "this needs the result of a data frame or an array, and not of a file") else frame
}

# Each row's `value` and `fitted` value, in the rows' own order, with NA for those that are no entries.
rows_fitted <- function(answer) {
  state <- state_of(answer)
  if (is.null(state$rows)) {
    if (isTRUE(state$request$options[["sum"]]) || isTRUE(state$request$options[["cumulative"]])) {
      fail("input", "with sum or cumulative the entries are not the rows; the field cells has their fit")
    }
    require_cells(answer)
    count <- nrow(frame_of(answer))
    bytes <- ask(state, list("--fitted", scratch("rows.bin")), TRUE)$files$rows.bin
    entries <- matrix(readBin(bytes, "double", length(bytes) / 8, endian = "little"), ncol = 3)
    if (anyDuplicated(entries[, 1])) {
      fail("input", "a row of a wide table has several cells; the field cells has their fit")
    }
    entries[is.nan(entries)] <- NA
    at <- match(seq_len(count), entries[, 1])
    state$rows <- list(value = entries[at, 2], fitted = entries[at, 3])
  }
  state$rows
}

# An array's numbers in its shape, and a frame's under its row names. As in glm, na.omit leaves out the unused rows.
arranged <- function(answer, numbers) {
  request <- state_of(answer)$request
  if (!is.null(request$array)) {
    return(replace(array(NA_real_, request$array$dim, request$array$dimnames), request$array$indices, numbers))
  }
  names(numbers) <- attr(request$frame, "row.names")
  if (identical(request$na_action, "omit")) numbers[!is.na(rows_fitted(answer)$value)] else numbers
}

fitted.rankone_result <- function(object, ...) {
  refuse_others("fitted", ...)
  arranged(object, rows_fitted(object)$fitted)
}

residuals.rankone_result <- function(object, type = c("deviance", "pearson", "response", "working"), ...) {
  refuse_others("residuals", ...)
  arranged(object, residuals_by_row(object, match.arg(type)))
}

fits_of <- function(answer) Filter(length, lapply(parts_of(answer), function(part) part$result[["fit"]]))

# Each loss but log has the variance mean^power. A completion or an imputation counts as least squares.
residuals_by_row <- function(answer, type) {
  rows <- rows_fitted(answer)
  y <- rows$value
  mu <- rows$fitted
  fit <- c(fits_of(answer), list(list(loss = "squares")))[[1]]
  if (type == "response") {
    return(y - mu)
  }
  power <- c(squares = 0, poisson = 1, gamma = 2, log = 2, tweedie = fit$power)[[fit$loss]]
  scaled <- if (fit$loss == "log") {
    log(abs(y / mu))
  } else if (type == "deviance") {
    sign(y - mu) * sqrt(pmax(0, unit_deviance(y, mu, power)))
  } else {
    (y - mu) / if (type == "working") mu else abs(mu)^(power / 2)
  }
  scaled[which(y == mu)] <- 0
  if (type == "working") scaled else sqrt(weights_of(answer, fit)) * scaled
}

unit_deviance <- function(y, mu, power) {
  if (power == 0) {
    (y - mu)^2
  } else if (power == 1) {
    2 * (ifelse(y == 0, 0, y * log(abs(y) / mu)) - (y - mu))
  } else if (power == 2) {
    2 * ((y - mu) / mu - log(y / mu))
  } else {
    2 * (y^(2 - power) / (1 - power) / (2 - power) - y * mu^(1 - power) / (1 - power) + mu^(2 - power) / (2 - power))
  }
}

# Under the Tweedie loss, an exposure is a weight too.
weights_of <- function(answer, fit) {
  options <- state_of(answer)$request$options
  amounts <- function(role) if (is.null(options[[role]])) 1 else column_of(frame_of(answer), options[[role]])
  amounts("weight") * if (fit$loss == "tweedie") amounts("exposure")^(fit$power - 1) else 1
}

# A figure of the fit, summed over any groups.
total_of <- function(answer, key) {
  if (length(fits_of(answer)) == 0) {
    fail("input", sprintf("only a fit has this figure, and the result is %s", answer$status))
  }
  sum(vapply(fits_of(answer), function(fit) as.double(number_of(fit[[key]])), 0))
}

deviance.rankone_result <- function(object, ...) {
  refuse_others("deviance", ...)
  total_of(object, "deviance")
}

# R's own method would count the covariates alone.
sigma.rankone_result <- function(object, ...) sqrt(stats::deviance(object, ...) / stats::df.residual(object))

df.residual.rankone_result <- function(object, ...) {
  refuse_others("df.residual", ...)
  total_of(object, "degreesOfFreedom")
}

weights.rankone_result <- function(object, ...) {
  refuse_others("weights", ...)
  fit <- c(fits_of(object), list(list(loss = "")))[[1]]
  arranged(object, rep_len(weights_of(object, fit), nrow(frame_of(object))))
}

nobs.rankone_result <- function(object, ...) {
  refuse_others("nobs", ...)
  sum(!is.na(rows_fitted(object)$value) & weights_of(object, list(loss = "")) > 0)
}

augment_result <- function(x, ..., newdata = NULL, type.residuals = "deviance") { # nolint: object_name_linter.
  refuse_others("augment", ...)
  if (!is.null(newdata)) {
    newdata$.fitted <- stats::predict(x, newdata, type = "response")$value
    return(newdata)
  }
  request <- state_of(x)$request
  frame <- frame_of(x)[if (is.null(request$columns)) TRUE else request$columns]
  frame$.fitted <- rows_fitted(x)$fitted
  frame$.resid <- residuals_by_row(x, match.arg(type.residuals, c("deviance", "pearson", "response", "working")))
  if (identical(request$na_action, "omit")) frame[!is.na(rows_fitted(x)$value), ] else frame
}

glance_result <- function(x, ...) {
  refuse_others("glance", ...)
  keys <- switch(x$json$method,
    fit = c(loss = "loss", deviance = "deviance", df.residual = "degreesOfFreedom", dispersion = "dispersion"),
    impute = stats::setNames(nm = c("rank", "transform", "error", "missingError", "rankOneError", "meanError")),
    c(residual = "residual")
  )
  rows <- rows_of(parts_of(x), function(result) {
    list(c(result[["fit"]], result$impute$validation, result$impute, result))
  })
  table <- table_of(x, column_names(x$json[["by"]]), rows, c("status", unname(keys)))
  names(table)[length(table) - rev(seq_along(keys)) + 1] <- names(keys)
  table
}

plot.rankone_result <- function(x, xlab = "fitted", ylab = "observed", log = NULL, ...) {
  rows <- rows_fitted(x)
  ends <- range(rows, na.rm = TRUE)
  log <- if (!is.null(log)) log else if (ends[1] > 0 && ends[2] > 30 * ends[1]) "xy" else ""
  graphics::plot(rows$fitted, rows$value, xlab = xlab, ylab = ylab, log = log, ...)
  graphics::abline(0, 1, lty = 2, untf = TRUE)
  invisible(x)
}
