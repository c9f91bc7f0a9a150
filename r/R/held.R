# A result that the engine holds, and what it takes to restore it there. The engine loses its results when it ends,
# and may drop one when memory is short. The state holds only data, so it can be saved by saveRDS.

saved_name <- "result.json"
gone <- 4

# With more rows, the result file and the summary would take as long as a fit, and wait until they are used.
eager_rows <- 50000

new_state <- function(request) {
  state <- list2env(list(request = request, known = request$known, cache = list()), parent = emptyenv())
  take_handle(state)
}

# A copy of a state, as from readRDS or another process, takes a handle of its own when it is restored.
take_handle <- function(state) {
  state$handle <- basename(tempfile())
  reg.finalizer(state, drop_handle)
  state
}

drop_handle <- function(state) tell_engine(paste("drop", state$handle))

solved_state <- function(request, more = list()) {
  state <- new_state(request)
  eager <- request$command == "reserve" || !isTRUE(request$rows > eager_rows)
  words <- c(request_words(request), more, if (eager) list("-o", scratch(saved_name)))
  state$reply <- run_engine(words, state$handle, name_rows = row_namer(request))
  state
}

loaded_state <- function(saved) {
  state <- new_state(NULL)
  state$reply <- run_engine(list("held", "--restore", scratch(saved_name, list(saved)), "--summary"), state$handle)
  state$reply$files[[saved_name]] <- saved
  state
}

# The first reply, with the result file and the summary.
whole_reply <- function(state) {
  if (is.null(state$reply$files[[saved_name]])) {
    fetched <- ask(state, list("-o", scratch(saved_name), "--summary"))
    state$reply$text <- fetched$text
    state$reply$files[[saved_name]] <- fetched$files[[saved_name]]
  }
  state$reply
}

# Asks the engine, and if need be restores the result from its file, or else solves the data again.
ask <- function(state, words, with_data = FALSE, name_rows = row_namer(state$request)) {
  options <- state$request$options
  working <- words_of(options[grepl("^(undetermined|threads|time.limit|quiet)$", names(options))])
  attempt <- function(...) {
    run_engine(c(list("held"), ..., words, working), state$handle, state$reply$warnings, name_rows)
  }
  reply <- attempt()
  saved <- state$reply$files[[saved_name]]
  if (reply$code == gone && !is.null(saved)) {
    drop_handle(state)
    take_handle(state)
    data <- if (with_data && !is.null(state$request)) list("--data", state$request$source)
    reply <- attempt(list("--restore", scratch("saved.json", list(saved))), data)
  }
  if (reply$code == gone) {
    solve_again(state)
    reply <- attempt()
  }
  if (reply$code == gone) fail("engine", "the engine ended twice in one call") else reply
}

solve_again <- function(state, more = list()) {
  request <- state$request
  if (is.null(request)) {
    fail("input", "a result that was loaded has no data; solve them again")
  }
  request$options[grepl(file_options, names(request$options))] <- NULL
  saved <- state$reply$files[[saved_name]]
  words <- c(request_words(request), more, if (!is.null(saved)) list("-o", scratch(saved_name)))
  drop_handle(state)
  reply <- run_engine(words, take_handle(state)$handle, state$reply$warnings, row_namer(request))
  if (reply$code != state$reply$code || !identical(reply$files[[saved_name]], saved)) {
    drop_handle(state)
    fail("input", "the data no longer give this result; solve them again")
  }
  reply
}
