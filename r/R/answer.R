# What the results of all commands share. A result's fields are functions of its state, which are called when they
# are first used.

new_answer <- function(class, state) structure(list(state), class = c(class, "rankone_answer"))

state_of <- function(answer) .subset2(answer, 1)

fields_of <- function(answer) {
  c(if (inherits(answer, "rankone_result")) result_fields else reserve_fields, shared_fields)
}

saved_bytes <- function(answer) whole_reply(state_of(answer))$files[[saved_name]]

# The engine does not hold reserves, since they take next to no time.
page_of <- function(answer) {
  fetch <- if (inherits(answer, "rankone_result")) ask else solve_again
  fetch(state_of(answer), list("--report", scratch("page.html")))$files$page.html
}

shared_fields <- list(
  summary = function(answer) whole_reply(state_of(answer))$text,
  notes = function(answer) state_of(answer)$reply$notes,
  json = function(answer) jsonlite::parse_json(as_text(saved_bytes(answer))),
  save = function(answer) function(file) write_whole(answer, saved_bytes(answer), file),
  report = function(answer) function(file) write_whole(answer, page_of(answer), file)
)

`[[.rankone_answer` <- function(x, i, ...) {
  if (!is.character(i)) {
    i <- names(x)[i]
  }
  state <- state_of(x)
  if (i %in% setdiff(names(x), names(state$cache))) {
    value <- fields_of(x)[[i]](x)
    state$cache[i] <- list(value)
  }
  state$cache[[i]]
}

`$.rankone_answer` <- function(x, name) x[[name]]

`[.rankone_answer` <- function(x, i) {
  chosen <- if (missing(i)) names(x) else if (is.character(i)) i else names(x)[i]
  stats::setNames(lapply(chosen, function(name) x[[name]]), chosen)
}

names.rankone_answer <- function(x) names(fields_of(x))

length.rankone_answer <- function(x) length(fields_of(x))

as.list.rankone_answer <- function(x, ...) x[names(x)]

summary.rankone_answer <- function(object, ...) {
  refuse_others("summary", ...)
  object
}

# A method must not pass over an argument that would change its answer elsewhere.
refuse_others <- function(method, ...) {
  if (...length() > 0) {
    name <- c(names(substitute(list(...)))[-1], "")[1]
    advice <- if (name %in% c("cluster", "vcov", "se", "sandwich")) "; give cluster or sandwich to fit()" else ""
    fail("input", sprintf("%s() takes no argument %s%s", method, if (name == "") "beyond its own" else name, advice))
  }
}

print.rankone_answer <- function(x, ...) {
  writeLines(c(x$summary, sprintf("note: %s", x$notes)))
  invisible(x)
}

# Replaces the file only once the new one is complete. It is gzipped if its name says so.
write_whole <- function(answer, bytes, file) {
  force(bytes)
  target <- normalizePath(path_of(file), mustWork = FALSE)
  source <- state_of(answer)$request$source
  if (is.character(source) &&
      startsWith(paste0(target, "/"), paste0(normalizePath(source, mustWork = FALSE), "/"))) {
    fail("input", sprintf("%s is also the input; write to another file", file))
  }
  if (file.access(dirname(target), 2) != 0 || dir.exists(target)) {
    fail("input", sprintf("cannot write %s: it must name a file in a folder that can be written to", file))
  }
  temporary <- tempfile(".rankone-", dirname(target))
  on.exit(unlink(temporary))
  output <- if (grepl("\\.gz$", target, ignore.case = TRUE)) gzfile(temporary, "wb") else file(temporary, "wb")
  tryCatch(
    tryCatch(writeBin(bytes, output), finally = close(output)),
    warning = function(cause) fail("input", sprintf("cannot write %s: %s", file, conditionMessage(cause)))
  )
  stopifnot(file.rename(temporary, target))
  invisible(file)
}

# In a result file, a pair is a complex number.
number_of <- function(figure) {
  if (is.null(figure)) NA_real_ else if (is.list(figure)) complex(1, figure[[1]], figure[[2]]) else figure
}

# A frame of rows, each with its `labels`, one for each name, and its `figures`.
table_of <- function(answer, names, rows, keys) {
  labels <- lapply(seq_along(names), function(at) {
    restore(state_of(answer)$known, names[at], vapply(rows, function(row) spell(row$labels[[at]]), ""))
  })
  figures <- lapply(keys, function(key) {
    c(numeric(), unlist(lapply(rows, function(row) number_of(row$figures[[key]]))))
  })
  list2DF(stats::setNames(c(labels, figures), c(paste0(names, ifelse(names %in% keys, "_", "")), keys)))
}
