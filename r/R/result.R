# The fields of a completion, a fit or an imputation.

column_names <- function(columns) vapply(columns, `[[`, "", "name")

# Each group's `labels` and its `result`. Without groups there is one, with no labels.
parts_of <- function(answer) {
  if (is.null(answer$json[["groups"]])) list(list(labels = list(), result = answer$json)) else answer$json[["groups"]]
}

has_cells <- function(answer) {
  answer$status %in% c("completed", "fitted", "imputed") ||
    any(vapply(parts_of(answer), function(part) any(c("factors", "models") %in% names(part$result)), NA))
}

require_cells <- function(answer) {
  if (!has_cells(answer)) {
    fail("input", sprintf("the result is %s, so it has no cells", answer$status))
  }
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

# The detail says how far the engine goes back to the data: "none", "auto" or "full".
fetch_cells <- function(answer, detail, more = list(), ...) {
  state <- state_of(answer)
  detail <- if (is.null(state$request)) "none" else detail
  words <- c(more, list(paste0("--detail=", detail), "--fill", scratch("answer.columns")))
  decode(ask(state, words, detail != "none", ...)$files$answer.columns)
}

# The exit code tells it without the result file, which is slow to parse if it is large.
status_of <- function(answer) {
  state <- state_of(answer)
  if (is.null(state$request) || state$reply$code != 0) {
    return(answer$json$status)
  }
  switch(state$request$command, fit = "fitted", impute = "imputed", "completed")
}

filled_of <- function(answer) {
  request <- state_of(answer)$request
  shape <- request$array
  if (is.null(shape) || !has_cells(answer)) {
    return(NULL)
  }
  columns <- fetch_cells(answer, if (request$command == "impute") "auto" else "none")
  places <- lapply(seq_along(shape$dim), function(axis) {
    column <- columns[[request$options$modes[axis]]]
    match(column$texts, spell(axis_labels(shape, axis)))[column$codes]
  })
  places <- do.call(cbind, places)
  inside <- stats::complete.cases(places)
  filled <- array(NA_real_, shape$dim, shape$dimnames)
  filled[places[inside, , drop = FALSE]] <- columns$value[inside]
  filled
}

# A column has one type, and the modes may have several, so the labels of the factors are texts.
factors_of <- function(answer) {
  has_none <- function(part) is.null(part$result[["factors"]]) && is.null(part$result$impute$asked$rank)
  if (all(vapply(parts_of(answer), has_none, NA))) {
    return(NULL)
  }
  # The factors of a large fit get their intervals only while its data are at hand.
  based <- !is.null(state_of(answer)$request$options[["base"]])
  words <- list("--factors", scratch("factors.columns"), if (based) "--detail=full" else "--detail=none")
  columns <- decode(ask(state_of(answer), words, based)$files$factors.columns)
  own <- length(answer$json[["by"]]) + 1:2
  columns[own] <- lapply(columns[own], function(column) column$texts[column$codes])
  as_frame(columns, state_of(answer)$known)
}

# For each mode its factors by label, in the order of an array's axis. An imputation has a column for each term.
vectors_of <- function(answer) {
  json <- answer$json
  if (!is.null(json[["groups"]]) || (is.null(json[["factors"]]) && is.null(answer$factors))) {
    return(NULL)
  }
  array <- state_of(answer)$request$array
  vectors <- lapply(seq_along(json$modes), function(axis) {
    mode <- json$modes[[axis]]
    labels <- spell(if (is.null(mode$labels)) seq_len(mode$size) else unlist(mode$labels))
    wanted <- if (is.null(array)) labels else spell(axis_labels(array, axis))
    if (is.null(json[["factors"]])) {
      terms <- answer$factors[answer$factors$mode == mode$name, startsWith(names(answer$factors), "term"), drop = FALSE]
      return(`rownames<-`(as.matrix(terms)[match(wanted, labels), , drop = FALSE], wanted))
    }
    stats::setNames(unlist(lapply(json$factors[[axis]], number_of))[match(wanted, labels)], wanted)
  })
  stats::setNames(vectors, column_names(json$modes))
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
  cells = function(answer) if (has_cells(answer)) as_frame(fetch_cells(answer, "auto"), state_of(answer)$known),
  filled = filled_of,
  factors = factors_of,
  coefficients = function(answer) {
    rows <- rows_of(parts_of(answer), function(result) result[["fit"]]$coefficients)
    keys <- c("name", "value", "standardError", "lower", "upper", "pValue")
    table_of(answer, column_names(answer$json[["by"]]), rows, keys)
  },
  certificate = certificate_of,
  suspects = function(answer) entries_of(answer, parts_of(answer), function(result) result$suspects, "expected"),
  scale = function(answer) if (!is.null(answer$vectors)) c(answer$json[["scale"]], answer$json$models$unit) + 0,
  vectors = vectors_of
)
