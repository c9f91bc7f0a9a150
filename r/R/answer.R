# What the results of all commands share. One keeps its data and its result file in memory, so it can be saved by
# saveRDS. Its fields are functions of that state, which are called when they are first used.

saved_name <- "result.json"

new_answer <- function(class, reply, request) {
  state <- list2env(list(reply = reply, request = request, known = request$known, cache = list()), parent = emptyenv())
  structure(list(state), class = c(class, "rankone_answer"))
}

state_of <- function(answer) .subset2(answer, 1)

fields_of <- function(answer) {
  c(if (inherits(answer, "rankone_result")) result_fields else reserve_fields, shared_fields)
}

saved_file <- function(answer) scratch(saved_name, list(state_of(answer)$reply$files[[saved_name]]))

shared_fields <- list(
  summary = function(answer) state_of(answer)$reply$text,
  notes = function(answer) state_of(answer)$reply$notes,
  json = function(answer) jsonlite::parse_json(as_text(saved_file(answer)$pieces[[1]])),
  save = function(answer) function(file) write_whole(answer, saved_file(answer)$pieces[[1]], file),
  report = function(answer) {
    function(file) write_whole(answer, solve_again(answer, "--report", "page.html"), file)
  }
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

`[.rankone_answer` <- function(x, i) sapply(if (is.character(i)) i else names(x)[i], `[[`, x = x, simplify = FALSE)

names.rankone_answer <- function(x) names(fields_of(x))

length.rankone_answer <- function(x) length(fields_of(x))

as.list.rankone_answer <- function(x, ...) x[names(x)]

summary.rankone_answer <- function(object, ...) object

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

# The file that an option writes.
solve_again <- function(answer, option, name) {
  state <- state_of(answer)
  request <- state$request
  if (is.null(request)) {
    fail("input", "a result that was loaded has no data to show; solve them again")
  }
  request$options[grepl("^(report|fill|factors|summary|write.*)$", names(request$options))] <- NULL
  words <- c(request_words(request), list("-o", scratch(saved_name), option, scratch(name)))
  files <- run_engine(words, state$reply$warnings)$files
  if (!identical(files[[saved_name]], state$reply$files[[saved_name]])) {
    fail("input", "the data no longer give this result; solve them again")
  }
  files[[name]]
}

# A frame of rows, each with its `labels`, one for each name, and its `figures`, of which a pair is a complex number.
table_of <- function(answer, names, rows, keys) {
  labels <- lapply(seq_along(names), function(at) {
    restore(state_of(answer)$known, names[at], vapply(rows, function(row) spell(row$labels[[at]]), ""))
  })
  figures <- lapply(keys, function(key) {
    c(numeric(), unlist(lapply(rows, function(row) {
      figure <- row$figures[[key]]
      if (is.null(figure)) NA else if (is.list(figure)) complex(1, figure[[1]], figure[[2]]) else figure
    })))
  })
  list2DF(stats::setNames(c(labels, figures), c(paste0(names, ifelse(names %in% keys, "_", "")), keys)))
}
