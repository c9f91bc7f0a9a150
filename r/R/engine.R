# Runs commands on the engine, as its class Hosted expects them.

fail <- function(kind, message) {
  stop(errorCondition(message, class = c(paste0("rankone_", kind, "_error"), "rankone_error")))
}

# A word of a command that names a file in the engine's folder. The engine writes it, unless it has pieces.
scratch <- function(name, pieces = NULL) list(name = name, pieces = pieces)

write_pieces <- function(pieces, path) {
  output <- file(path, "wb")
  on.exit(close(output))
  for (piece in pieces) writeBin(unname(piece), output, endian = "little", useBytes = TRUE)
}

read_bytes <- function(path) readBin(path, "raw", file.size(path))

as_text <- function(bytes) {
  text <- rawToChar(bytes)
  Encoding(text) <- "UTF-8"
  text
}

# Raises the engine's error, and warns of all that was not `told` before. The engine keeps a result under the handle,
# and `name_rows` rewords the lines that its messages cite. The reply has the exit `code`, the `text`, the `notes`, the
# `warnings` and the `files` that were written.
run_engine <- function(words, handle, told = character(), name_rows = identity) {
  # The words may need the engine themselves.
  force(words)
  reply <- exchange(words, handle)
  partial <- words[[1]] == "suggest" && length(reply$files) > 0
  reply$text <- name_rows(reply$text)
  c(reply, tell(name_rows(reply$messages), reply$code, partial, told))
}

in_folder <- function(name) file.path(engine$folder, name, fsep = if (.Platform$OS.type == "windows") "\\" else "/")

# A call that does not finish, as after an interrupt or a crash, ends the child. The next one starts another.
exchange <- function(words, handle) {
  finished <- FALSE
  show_progress <- progress_line(!"--quiet" %in% Filter(is.character, words))
  on.exit({
    show_progress("")
    if (finished) unlink(list.files(engine$folder, full.names = TRUE)) else stop_engine()
  })
  # The child may have ended, as it does after some idle minutes.
  warm <- has_own_child() && identical(engine$settings, engine_settings()) && dir.exists(engine$folder)
  if (!warm || inherits(tryCatch(start_run(words, handle), error = identity, warning = identity), "condition")) {
    stop_engine()
    start_engine()
    start_run(words, handle)
  }
  code <- as.integer(wait_for("done", show_progress))
  if (!file.exists(in_folder("err"))) {
    fail("engine", sprintf("the engine could not write to %s; is the disk full?", engine$folder))
  }
  asked <- vapply(Filter(function(word) is.list(word) && is.null(word$pieces), words), `[[`, "", "name")
  written <- asked[file.exists(in_folder(asked))]
  reply <- list(
    code = code, text = as_text(read_bytes(in_folder("out"))), messages = as_text(read_bytes(in_folder("err"))),
    files = stats::setNames(lapply(in_folder(written), read_bytes), written)
  )
  finished <- TRUE
  reply
}

start_run <- function(words, handle) {
  for (file in Filter(function(word) is.list(word) && !is.null(word$pieces), words)) {
    write_pieces(file$pieces, in_folder(file$name))
  }
  texts <- vapply(words, function(word) if (is.list(word)) in_folder(word$name) else word, "")
  write_pieces(list(in_utf8(texts)), in_folder("arguments"))
  tell_engine(paste("run", handle))
  wait_for("started")
}

# A function that shows a text in one line of the console, and clears it for an empty one.
progress_line <- function(wanted) {
  width <- 0
  function(text) {
    if (wanted && getOption("rankone.progress", interactive()) && width + nchar(text) > 0) {
      cat("\r", strrep(" ", width), "\r", strtrim(text, 78), sep = "", file = stderr())
      width <<- min(78, nchar(text))
    }
  }
}

# With a partial answer, the error is only a warning.
tell <- function(messages, code, partial, told) {
  lines <- strsplit(messages, "\n", fixed = TRUE)[[1]]
  failed <- cumsum(startsWith(lines, "rankone: ")) > 0
  error <- if (any(failed)) sub("^rankone: ", "", paste(lines[failed], collapse = "\n"))
  if (any(failed) && !partial) {
    fail(if (code == 3) "limit" else if (code <= 2) "input" else "engine", error)
  }
  warned <- startsWith(lines, "warning: ")
  cautions <- c(sub("^warning: ", "", lines[warned]), error)
  for (caution in setdiff(cautions, told)) {
    warning(warningCondition(caution, class = "rankone_warning"))
  }
  list(notes = sub("^note: ", "", lines[!warned & !failed]), warnings = cautions)
}
