# Runs the Java engine, as its class Hosted expects: through a temporary folder.

no_java <- paste(
  "rankone needs Java 17 or later, on PATH or in JAVA_HOME. Get it from https://adoptium.net, or with",
  "'apt install default-jre-headless' or 'brew install openjdk'."
)

fail <- function(kind, message) {
  stop(errorCondition(message, class = c(paste0("rankone_", kind, "_error"), "rankone_error")))
}

# A word of a command that names a file in the temporary folder. The engine writes it, unless it has pieces.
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

# Raises the engine's error, and warns of all that was not `told` before. The reply has the `text`, the `notes`, the
# `warnings` and the `files` that were written.
run_engine <- function(words, told = character()) {
  folder <- tempfile("rankone-")
  dir.create(folder, mode = "0700")
  on.exit(unlink(folder, recursive = TRUE))
  folder <- normalizePath(folder)
  within <- function(name) file.path(folder, name, fsep = if (.Platform$OS.type == "windows") "\\" else "/")
  asked <- character()
  for (file in Filter(is.list, words)) {
    if (is.null(file$pieces)) asked <- c(asked, file$name) else write_pieces(file$pieces, within(file$name))
  }
  texts <- vapply(words, function(word) if (is.list(word)) within(word$name) else word, "")
  write_pieces(list(in_utf8(texts)), within("arguments"))
  ended <- launch(texts[1:2], folder)
  if (!file.exists(within("err"))) {
    absent <- grepl("Java 17|UnsupportedClassVersion|option: -Xlog", ended$stdout)
    fail("engine", if (absent) no_java else sprintf("the engine stopped with code %d: %s", ended$status, ended$stdout))
  }
  written <- asked[file.exists(within(asked))]
  reply <- list(
    code = ended$status,
    text = as_text(read_bytes(within("out"))),
    files = stats::setNames(lapply(within(written), read_bytes), written)
  )
  partial <- words[[1]] == "suggest" && length(written) > 0
  c(reply, tell(as_text(read_bytes(within("err"))), ended$status, partial, told))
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

# The hints are the command and its file, by which the launcher tunes Java.
launch <- function(hints, folder) {
  launcher <- system.file("engine", "bin", "rankone", package = "rankone", mustWork = TRUE)
  start <- if (.Platform$OS.type == "windows") paste0(launcher, ".cmd") else c("/bin/sh", launcher, hints)
  environment <- c(
    "current",
    RANKONE_CACHE = Sys.getenv("RANKONE_CACHE", tools::R_user_dir("rankone", "cache")),
    # On Linux, Java spells the names of files as its locale does.
    LC_ALL = if (Sys.info()[["sysname"]] == "Linux") "C.UTF-8"
  )
  output <- file.path(folder, "log")
  child <- processx::process$new(
    start[1], c(start[-1], paste0("--hosted=", folder)),
    env = environment, stdout = output, stderr = "2>&1"
  )
  # An interrupt ends the child, with all that it has started.
  on.exit(if (child$is_alive()) child$kill_tree())
  child$wait()
  list(status = child$get_exit_status(), stdout = as_text(read_bytes(output)))
}
