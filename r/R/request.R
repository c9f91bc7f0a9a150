# From a user's data and arguments to the words of a command.

file_options <- "^(report|fill|factors|summary|totals|write.*)$"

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
  request <- bare_request(command, options)
  if (is.character(data) && is.null(dim(data))) {
    request$source <- path_of(data)
    return(request)
  }
  data <- plain_data(data, identical(options[["layout"]], "long"))
  if (is.array(data) || inherits(data, "sparseMatrix")) {
    return(with_source(melt(data, request)))
  }
  if (!is.data.frame(data)) {
    fail("input", sprintf("the data must be a data frame, a matrix, an array or a path, not %s", class(data)[1]))
  }
  if (!is.null(options[["observed"]])) {
    fail("input", "observed goes with an array")
  }
  request$frame <- data
  with_source(request)
}

# A request without its data.
bare_request <- function(command, options) {
  if (length(options) > 0 && any(names(options) == "")) {
    fail("input", "every argument after the data needs its name")
  }
  request <- list(command = command, known = list(), na_action = na_action_of(options[["na.action"]]))
  if (any(lengths(options[["base"]]) > 1)) {
    fail("input", "base takes one label for each mode")
  }
  options[["na.action"]] <- NULL
  options[["drop_incomplete"]] <- if (is.null(request$na_action)) options[["drop_incomplete"]] else TRUE
  # The engine stays in the folder in which it started.
  files <- grepl(file_options, names(options)) & lengths(options) > 0
  options[files] <- lapply(options[files], path_of)
  request$options <- Filter(Negate(is.null), options)
  request
}

# With the long layout, each row of a matrix is one entry: its labels, and then its value.
plain_data <- function(data, is_long) {
  if (inherits(data, "ftable")) {
    data <- as.table(data)
  } else if (inherits(data, "denseMatrix")) {
    data <- as.matrix(data)
  } else if (inherits(data, "ArrowTabular")) {
    data <- as.data.frame(data)
  } else if (inherits(data, "data.table")) {
    # It changes its columns in place, so they are copied.
    data <- list2DF(lapply(data, function(column) column[seq_along(column)]))
  }
  if (!is_long || !is.array(data) || is.table(data)) {
    return(data)
  }
  if (!is.matrix(data)) {
    fail("input", 'with layout = "long" an array is a matrix, with a row for each entry')
  }
  names <- if (is.null(colnames(data))) c(paste0("mode", seq_len(ncol(data) - 1)), "value") else colnames(data)
  stats::setNames(as.data.frame(unname(data)), names)
}

# What na.action asks for: "omit", "exclude", or NULL if incomplete rows are refused.
na_action_of <- function(action) {
  known <- list(na.fail = stats::na.fail, na.omit = stats::na.omit, na.exclude = stats::na.exclude)
  name <- if (is.function(action)) names(Filter(function(each) identical(each, action), known)) else action
  if (!is.null(action) && !isTRUE(name %in% names(known))) {
    fail("input", "na.action must be na.omit, na.exclude or na.fail")
  }
  if (isTRUE(name != "na.fail")) sub("na.", "", name, fixed = TRUE)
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
  encoded <- encode(flattened(request$frame), in_use)
  request$source <- scratch("data.columns", encoded$pieces)
  request$known <- encoded$known
  request$rows <- nrow(request$frame)
  request
}

request_words <- function(request) c(list(request$command, request$source), words_of(request$options))

# A function that rewords a message, in which the engine counts the rows as lines.
row_namer <- function(request) {
  array <- request$array
  if (is.null(array)) {
    return(if (is.null(request$frame)) identity else frame_row_namer(request$frame))
  }
  function(text) {
    with_row_names(text, request$rows, function(row) {
      labels <- lapply(seq_along(array$dim), function(axis) axis_labels(array, axis)[array$indices[row, axis]])
      sprintf("cell [%s]", paste(labels, collapse = ", "))
    })
  }
}

frame_row_namer <- function(frame) {
  function(text) with_row_names(text, nrow(frame), function(row) paste("row", attr(frame, "row.names")[row]))
}

# Text in double quotes is the user's, and stays.
with_row_names <- function(text, rows, name) {
  if (!grepl("line", text, fixed = TRUE)) {
    return(text)
  }
  found <- gregexpr('"[^"\n]*"(*SKIP)(*FAIL)|\\blines? [0-9]+( and [0-9]+)?\\b', text, perl = TRUE)
  regmatches(text, found) <- list(vapply(regmatches(text, found)[[1]], function(cited) {
    lines <- as.numeric(strsplit(sub("^lines? ", "", cited), " and ")[[1]])
    if (all(lines >= 1 & lines <= rows)) paste(vapply(lines, name, ""), collapse = " and ") else cited
  }, ""))
  text
}
