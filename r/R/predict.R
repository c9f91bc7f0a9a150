# The cells of a result for new rows.

predict.rankone_result <- function(object, newdata, intervals = NULL, ..., type = NULL, level = NULL) {
  if (...length() > 0 || !(is.null(type) || identical(type, "response"))) {
    fail("input", 'predict takes newdata, intervals, level and type = "response"; its values are on the data\'s scale')
  }
  request <- state_of(object)$request
  exposure <- if (!is.null(type)) c(request$options[["exposure"]], unlist(object$json$input$exposure))[1]
  more <- words_of(list(level = level))
  detail <- detail_for(intervals, level)
  if (missing(newdata) && is.null(exposure)) {
    return(if (detail == "auto") object$cells else as_frame(fetch_cells(object, detail, more), request$known))
  }
  predict_rows(object, if (missing(newdata)) frame_of(object) else new_rows(object, newdata), detail, more, exposure)
}

detail_for <- function(intervals, level) {
  if (isFALSE(intervals)) "none" else if (isTRUE(intervals) || !is.null(level)) "full" else "auto"
}

predict_rows <- function(object, newdata, detail, more, exposure) {
  require_cells(object)
  covariates <- unlist(object$json$moreInput$covariates)
  # As in glm, a row that lacks a covariate has no prediction.
  needed <- names(newdata) %in% covariates | sprintf("log(%s)", names(newdata)) %in% covariates
  whole <- Reduce(`&`, lapply(newdata[needed], Negate(is.na)), rep(TRUE, nrow(newdata)))
  rows <- if (all(whole)) newdata else newdata[whole, , drop = FALSE]
  encoded <- encode(rows, mentioned_in(c(label_columns(object), covariates)))
  listed <- c(list("--list", scratch("cells.columns", encoded$pieces)), more)
  cells <- as_frame(fetch_cells(object, detail, listed, frame_row_namer(rows)), encoded$known)
  cells <- list2DF(lapply(cells, `[`, match(seq_along(whole), which(whole))))
  if (!is.null(exposure)) {
    scaled <- intersect(c("value", "standardError", "lower", "upper"), names(cells))
    cells[scaled] <- lapply(cells[scaled], `*`, column_of(newdata, exposure))
  }
  if (.row_names_info(newdata) > 0) {
    row.names(cells) <- attr(newdata, "row.names")
  }
  cells
}

label_columns <- function(answer) {
  modes <- lapply(answer$json$modes, function(mode) if (is.null(mode$columns)) list(mode) else mode$columns)
  unique(column_names(c(answer$json[["by"]], do.call(c, modes))))
}

# A frame with the columns that the model needs. Rates need no offset, so one that the rows lack counts as missing.
new_rows <- function(answer, newdata) {
  names <- label_columns(answer)
  if (is.matrix(newdata) && ncol(newdata) == length(names) && !all(names %in% colnames(newdata))) {
    colnames(newdata) <- names
  }
  newdata <- as.data.frame(newdata, optional = TRUE)
  request <- state_of(answer)$request
  variables <- as.list(attr(request$design$terms, "variables"))[-1]
  is_offset <- seq_along(variables) %in% attr(request$design$terms, "offset")
  needed <- unlist(lapply(variables[!is_offset], all.vars))
  absent <- setdiff(intersect(unlist(lapply(variables, all.vars)), request$columns), names(newdata))
  if (any(absent %in% needed)) {
    fail("input", sprintf("newdata needs a column %s", intersect(absent, needed)[1]))
  }
  newdata[absent] <- rep(list(rep(NA_real_, nrow(newdata))), length(absent))
  derived <- with_derived(newdata, request$design)
  derived[setdiff(names(derived), c(absent, if (length(absent) > 0) offset_name))]
}
