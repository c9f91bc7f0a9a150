# The fields and the methods of a completion or a fit.

factors_name <- "factors.columns"

column_names <- function(columns) vapply(columns, `[[`, "", "name")

# Each group's `labels` and its `result`. Without groups there is one, with no labels.
parts_of <- function(answer) {
  if (is.null(answer$json[["groups"]])) list(list(labels = list(), result = answer$json)) else answer$json[["groups"]]
}

has_factors <- function(answer) {
  any(vapply(parts_of(answer), function(part) any(c("factors", "models") %in% names(part$result)), NA))
}

# The rows that `find` picks from each part's result, behind the labels of the group and of any `index`.
rows_of <- function(parts, find) {
  do.call(c, lapply(parts, function(part) {
    lapply(find(part$result), function(row) list(labels = c(part$labels, row[["index"]]), figures = row))
  }))
}

entries_of <- function(answer, parts, find, key) {
  names <- column_names(c(answer$json[["by"]], answer$json$modes))
  table_of(answer, names, rows_of(parts, find), c("value", key, "line"))
}

fetch_cells <- function(answer, listed, with_data) {
  state <- state_of(answer)
  options <- state$request$options
  words <- c(
    list("predict", saved_file(answer)),
    listed,
    if (with_data && !is.null(state$request)) list("--data", state$request$source),
    words_of(options[grepl("^(undetermined|threads|time.limit|quiet)$", names(options))]),
    list("--fill", scratch("answer.columns"))
  )
  decode(run_engine(words, state$reply$warnings)$files$answer.columns)
}

# The exit code tells it without the result file, which is slow to parse if it is large.
status_of <- function(answer) {
  state <- state_of(answer)
  if (is.null(state$request) || state$reply$code != 0) {
    return(answer$json$status)
  }
  switch(state$request$command, fit = "fitted", impute = "imputed", "completed")
}

is_large_fit <- function(answer) {
  any(vapply(parts_of(answer), function(part) {
    all(c("fit", "factors") %in% names(part$result)) && is.null(part$result$covariance)
  }, NA))
}

cells_of <- function(answer) {
  if (has_factors(answer)) {
    again <- !is.null(state_of(answer)$request) && is_large_fit(answer)
    columns <- if (again) decode(solve_again(answer, "--fill", "answer.columns")) else fetch_cells(answer, list(), TRUE)
    as_frame(columns, state_of(answer)$known)
  }
}

filled_of <- function(answer) {
  shape <- state_of(answer)$request$array
  if (is.null(shape) || !has_factors(answer)) {
    return(NULL)
  }
  columns <- fetch_cells(answer, list(), answer$json$method == "impute")
  places <- lapply(seq_along(shape$dim), function(axis) {
    labels <- if (is.null(shape$dimnames[[axis]])) seq_len(shape$dim[axis]) else shape$dimnames[[axis]]
    match(columns[[axis]]$texts, spell(labels))[columns[[axis]]$codes]
  })
  places <- do.call(cbind, places)
  inside <- stats::complete.cases(places)
  filled <- array(NA_real_, shape$dim, shape$dimnames)
  filled[places[inside, , drop = FALSE]] <- columns$value[inside]
  filled
}

# A column has one type, and the modes may have several, so the labels of the factors are texts.
factors_of <- function(answer) {
  averaged <- vapply(parts_of(answer), function(part) is.null(c(part$result$factors, part$result$impute$asked$rank)), NA)
  if (all(averaged)) {
    return(NULL)
  }
  files <- state_of(answer)$reply$files
  if (is.null(files[[factors_name]])) {
    files <- run_engine(list("show", saved_file(answer), scratch(factors_name)))$files
  }
  columns <- decode(files[[factors_name]])
  own <- length(answer$json[["by"]]) + 1:2
  columns[own] <- lapply(columns[own], function(column) column$texts[column$codes])
  as_frame(columns, state_of(answer)$known)
}

certificate_of <- function(answer) {
  part <- Find(function(part) !is.null(part$result$certificate), parts_of(answer))
  if (!is.null(part)) {
    entries <- entries_of(answer, list(part), function(result) result$certificate$entries, "power")
    list(kind = part$result$certificate$kind, entries = entries)
  }
}

result_fields <- list(
  status = status_of,
  cells = cells_of,
  filled = filled_of,
  factors = factors_of,
  coefficients = function(answer) {
    rows <- rows_of(parts_of(answer), function(result) result[["fit"]]$coefficients)
    table_of(answer, column_names(answer$json[["by"]]), rows, c("name", "value", "standardError", "lower", "upper"))
  },
  certificate = certificate_of,
  suspects = function(answer) entries_of(answer, parts_of(answer), function(result) result$suspects, "expected")
)

predict.rankone_result <- function(object, newdata, intervals = NULL, ...) {
  if (...length() > 0 && !identical(list(...), list(type = "response"))) {
    fail("input", "predict takes newdata and intervals, and its values are always on the scale of the data")
  }
  if (missing(newdata)) {
    return(object$cells)
  }
  modes <- lapply(object$json$modes, function(mode) if (is.null(mode$columns)) list(mode) else mode$columns)
  names <- unique(column_names(c(object$json[["by"]], do.call(c, modes))))
  if (is.matrix(newdata) && ncol(newdata) == length(names) && !all(names %in% colnames(newdata))) {
    colnames(newdata) <- names
  }
  newdata <- as.data.frame(newdata, optional = TRUE)
  derived <- with_derived(newdata, state_of(object)$request$derived)
  encoded <- encode(derived, mentioned_in(c(names, unlist(object$json$moreInput$covariates))))
  with_data <- if (is.null(intervals)) !is_large_fit(object) else intervals
  cells <- as_frame(fetch_cells(object, list(scratch("cells.columns", encoded$pieces)), with_data), encoded$known)
  if (.row_names_info(newdata) > 0) {
    row.names(cells) <- attr(newdata, "row.names")
  }
  cells
}

# The covariates' names, behind the labels of any groups.
coefficient_names <- function(table) {
  do.call(paste, c(unname(lapply(table[seq_len(match("name", names(table)))], spell)), sep = " / "))
}

coef.rankone_result <- function(object, ...) {
  stats::setNames(object$coefficients$value, coefficient_names(object$coefficients))
}

confint.rankone_result <- function(object, parm, level = 0.95, ...) {
  if (!identical(level, 0.95)) {
    fail("input", "the intervals have the level 0.95; the field coefficients has the standard errors")
  }
  table <- object$coefficients
  bounds <- matrix(c(table$lower, table$upper), ncol = 2)
  dimnames(bounds) <- list(coefficient_names(table), c("2.5 %", "97.5 %"))
  if (missing(parm)) bounds else bounds[parm, , drop = FALSE]
}
