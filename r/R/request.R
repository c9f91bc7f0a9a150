# From a user's data and arguments to the words of a command.

path_of <- function(file) {
  if (!is.character(file) || length(file) != 1 || is.na(file)) {
    fail("input", "a file must be named by one string")
  }
  file.path(normalizePath(dirname(file), winslash = "/", mustWork = FALSE), basename(file))
}

# TRUE is a flag, and NULL and FALSE are left out. Names give KEY=VALUE for each of their values.
words_of <- function(options) {
  options <- Filter(length, options)
  as.list(unlist(Map(option_words, names(options), options), use.names = FALSE))
}

option_words <- function(name, value) {
  option <- paste0("--", chartr("_.", "--", name))
  if (is.null(names(value)) && (isTRUE(value) || isFALSE(value))) {
    return(option[value])
  }
  items <- lapply(seq_along(value), function(at) spell(value[[at]]))
  if (any(lengths(items) == 0)) {
    fail("input", sprintf("%s has a key without any value", name))
  }
  if (!name %in% c("missing", "ignore", "where", "base")) {
    return(paste0(option, "=", paste(unlist(items), collapse = if (name == "shape") "x" else ",")))
  }
  keys <- if (is.null(names(value))) "" else ifelse(names(value) == "", "", paste0(names(value), "="))
  paste0(option, "=", rep(rep_len(keys, length(items)), lengths(items)), unlist(items))
}

# Whether the words may name a column. It errs toward yes, since the engine decides.
mentioned_in <- function(words) {
  loose <- function(text) tolower(gsub("\\s|\\.$", "", in_utf8(text)))
  everything <- loose(paste(c(words, "-"), collapse = " "))
  function(name) name == "" || grepl(loose(name), everything, fixed = TRUE)
}

# The names of the rows as the first column, unless they only number the rows.
flattened <- function(frame) {
  if (.row_names_info(frame) <= 0) frame else list2DF(c(stats::setNames(list(attr(frame, "row.names")), ""), frame))
}

# A command with its data, which can be run again.
new_request <- function(command, data, options) {
  if (length(options) > 0 && any(names(options) == "")) {
    fail("input", "every argument after the data needs its name")
  }
  request <- list(command = command, options = Filter(Negate(is.null), options), known = list())
  if (is.character(data) && is.null(dim(data))) {
    request$source <- path_of(data)
    return(request)
  }
  if (inherits(data, "ftable")) {
    data <- as.table(data)
  }
  if (is.array(data)) {
    request$array <- list(dim = dim(data), dimnames = dimnames(data))
    request[c("frame", "options")] <- melt(data, request$options)
  } else if (is.data.frame(data)) {
    request$frame <- flattened(data)
  } else {
    fail("input", sprintf("the data must be a data frame, a matrix, an array or a path, not %s", class(data)[1]))
  }
  with_source(request)
}

with_source <- function(request) {
  options <- request$options
  is_complex <- any(vapply(request$frame, is.complex, NA))
  if (is_complex && request$command %in% c("complete", "fit") && is.null(options$field)) {
    request$options$field <- "complex"
  }
  if (length(options[["weight"]]) > 1 || length(options[["exposure"]]) > 1) {
    fail("input", "with a data frame, weight and exposure name its columns")
  }
  roles <- options[names(options) %in% c("modes", "value", "weight", "exposure", "covariates", "cluster", "by")]
  by_number <- any(grepl("[=,:][0-9]+\\b", words_of(roles)))
  named <- !by_number && all(c("modes", "value") %in% names(options)) &&
    !any(options$layout %in% c("wide", "bare"), grepl("\\", names(request$frame), fixed = TRUE))
  in_use <- if (named) mentioned_in(sub("^[^=]*=?", "", words_of(options))) else function(name) TRUE
  encoded <- encode(request$frame, in_use)
  request$source <- scratch("data.columns", encoded$pieces)
  request$known <- encoded$known
  request$frame <- NULL
  request
}

# A row for each cell, and the options that say so. Without names on its edges, the given cells suffice.
melt <- function(array, options) {
  if (!is.numeric(array) && !is.complex(array)) {
    fail("input", sprintf("the array must hold numbers, and its type is %s", typeof(array)))
  }
  modes <- axis_names(array, options$modes)
  labelled <- !all(vapply(dimnames(array), is.null, NA))
  cells <- if (labelled) seq_along(array) else which(!is.na(array))
  indices <- arrayInd(cells, dim(array))
  columns <- lapply(seq_along(modes), function(axis) {
    labels <- dimnames(array)[[axis]]
    if (is.null(labels)) indices[, axis] else structure(indices[, axis], levels = labels, class = "factor")
  })
  columns <- c(stats::setNames(columns, modes), list(value = as.vector(array)[cells]))
  for (role in intersect(c("weight", "exposure"), names(options))) {
    if (!identical(dim(options[[role]]), dim(array))) {
      fail("input", sprintf("the %s of an array must be an array of its shape", role))
    }
    columns[[role]] <- as.vector(options[[role]])[cells]
    options[[role]] <- role
  }
  options[c("modes", "value")] <- list(modes, "value")
  list(list2DF(columns), c(options, if (!labelled) list(shape = dim(array), index_base = 1)))
}

axis_names <- function(array, modes) {
  defaults <- paste0("mode", seq_along(dim(array)))
  own <- names(dimnames(array))
  if (is.null(modes)) {
    modes <- if (is.null(own)) defaults else ifelse(own == "", defaults, own)
  }
  if (length(modes) != length(defaults) || anyDuplicated(c(modes, "value", "weight", "exposure"))) {
    fail("input", sprintf("modes must have a name of its own for each of the array's %d axes", length(defaults)))
  }
  modes
}

request_words <- function(request) c(list(request$command, request$source), words_of(request$options))
