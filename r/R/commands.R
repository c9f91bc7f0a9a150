# The commands. Every option of the command line is an argument, with an underscore for each dash.
# nolint start: object_name_linter. The argument na.action has the name that R gives it.

# The arguments of the calling command that are not NULL, but for its data. An unknown one goes to the engine, which
# names the nearest.
options_of <- function(command, arguments, ...) {
  for (name in intersect(names(substitute(list(...))), names(glm_arguments))) {
    fail("input", sprintf("there is no argument %s; %s", name, glm_arguments[[name]]))
  }
  own <- setdiff(names(formals(command)), c("x", "data", "..."))
  Filter(Negate(is.null), c(mget(own, arguments), list(...)))
}

glm_arguments <- c(
  family = 'loss = "poisson", "gamma" or "tweedie" chooses the model', weights = "weight = ~w names their column",
  subset = "pass a subset of the data", offset = "put offset() into the formula"
)

solve_for <- function(request) new_answer("rankone_result", solved_state(request))

complete <- function(data, ..., modes = NULL, value = NULL, by = NULL, observed = NULL, symmetric = NULL,
                     reciprocal = NULL, hermitian = NULL, field = NULL, tolerance = NULL, decimals = NULL,
                     digits = NULL, fill = NULL, output_layout = NULL, undetermined = NULL, factors = NULL,
                     report = NULL, method = NULL, pivot = NULL, max_order = NULL, seed = NULL, write_sdpa = NULL,
                     write_matrix = NULL, shape = NULL, index_base = NULL, layout = NULL, format = NULL,
                     variable = NULL, sheet = NULL, missing = NULL, header = NULL, delimiter = NULL, decimal = NULL,
                     encoding = NULL, ignore = NULL, keep_all = NULL, where = NULL, sum = NULL, order = NULL,
                     cumulative = NULL, threads = NULL, time_limit = NULL, quiet = NULL, na.action = NULL) {
  if (is_for_tidyr(data, match.call())) {
    return(pass_on("tidyr", "complete", match.call(), "data", data, parent.frame()))
  }
  solve_for(new_request("complete", data, options_of(complete, environment(), ...)))
}

fit <- function(x, data = NULL, ..., modes = NULL, value = NULL, by = NULL, observed = NULL, loss = NULL, power = NULL,
                covariates = NULL, dispersion = NULL, level = NULL, sandwich = NULL, cluster = NULL, base = NULL,
                weight = NULL, exposure = NULL, symmetric = NULL, reciprocal = NULL, hermitian = NULL, field = NULL,
                robust = NULL, holdout = NULL, seed = NULL, totals = NULL, fill = NULL, output_layout = NULL,
                undetermined = NULL, factors = NULL, report = NULL, shape = NULL, index_base = NULL, layout = NULL,
                format = NULL, variable = NULL, sheet = NULL, missing = NULL, header = NULL, delimiter = NULL,
                decimal = NULL, encoding = NULL, ignore = NULL, keep_all = NULL, where = NULL, sum = NULL,
                order = NULL, cumulative = NULL, threads = NULL, time_limit = NULL, quiet = NULL, na.action = NULL) {
  if (!missing(x) && is_for_generics(x)) {
    return(pass_on("generics", "fit", sys.call(), 2, x, parent.frame()))
  }
  options <- with_columns_named(options_of(fit, environment(), ...))
  if (!missing(x) && inherits(x, "formula")) {
    return(solve_for(formula_request(x, data, options)))
  }
  if (!missing(x) && !is.null(data)) {
    fail("input", "data goes with a formula, which comes first")
  }
  solve_for(new_request("fit", if (missing(x)) data else x, options))
}

impute <- function(data, ..., modes = NULL, value = NULL, by = NULL, observed = NULL, rank = NULL, transform = NULL,
                   level = NULL, weight = NULL, seed = NULL, fill = NULL, output_layout = NULL, undetermined = NULL,
                   factors = NULL, report = NULL, shape = NULL, index_base = NULL, layout = NULL, format = NULL,
                   variable = NULL, sheet = NULL, missing = NULL, header = NULL, delimiter = NULL, decimal = NULL,
                   encoding = NULL, ignore = NULL, keep_all = NULL, where = NULL, sum = NULL, order = NULL,
                   cumulative = NULL, threads = NULL, time_limit = NULL, quiet = NULL, na.action = NULL) {
  solve_for(new_request("impute", data, options_of(impute, environment(), ...)))
}

reserve <- function(data, ..., modes = NULL, value = NULL, by = NULL, observed = NULL, origin = NULL,
                    development = NULL, valuation = NULL, incremental = NULL, period = NULL, year_end = NULL,
                    as_of = NULL, tail = NULL, tail_error = NULL, tail_sigma = NULL, bootstrap = NULL, seed = NULL,
                    fill = NULL, summary = NULL, report = NULL, shape = NULL, index_base = NULL, layout = NULL,
                    format = NULL, variable = NULL, sheet = NULL, missing = NULL, header = NULL, delimiter = NULL,
                    decimal = NULL, encoding = NULL, ignore = NULL, keep_all = NULL, where = NULL, sum = NULL,
                    order = NULL, cumulative = NULL, threads = NULL, time_limit = NULL, quiet = NULL,
                    na.action = NULL) {
  options <- options_of(reserve, environment(), ...)
  options$cumulative <- isTRUE(cumulative) || isFALSE(incremental)
  options$incremental <- isTRUE(incremental) || isFALSE(cumulative)
  square <- if (is.null(fill)) list("--fill", scratch(square_name))
  new_answer("rankone_reserves", solved_state(new_request("reserve", data, options), square))
}

suggest <- function(data, ..., modes = NULL, value = NULL, observed = NULL, candidates = NULL, symmetric = NULL,
                    reciprocal = NULL, hermitian = NULL, shape = NULL, index_base = NULL, layout = NULL, format = NULL,
                    variable = NULL, sheet = NULL, missing = NULL, header = NULL, delimiter = NULL, decimal = NULL,
                    encoding = NULL, ignore = NULL, keep_all = NULL, where = NULL, sum = NULL, order = NULL,
                    cumulative = NULL, threads = NULL, time_limit = NULL, quiet = NULL, na.action = NULL) {
  options <- options_of(suggest, environment(), ...)
  request <- new_request("suggest", data, options[names(options) != "candidates"])
  listed <- if (is.data.frame(candidates)) {
    list("--candidates", scratch("candidates.columns", encode(candidates)$pieces))
  } else if (!is.null(candidates)) {
    list("--candidates", path_of(candidates))
  }
  words <- c(request_words(request), list("-o", scratch("answer.columns")), listed)
  reply <- run_engine(words, "none", name_rows = if (is.null(listed)) row_namer(request) else identity)
  as_frame(decode(reply$files$answer.columns), request$known)
}
# nolint end

# An argument such as cluster = ~a + b names columns.
with_columns_named <- function(options) {
  for (name in names(Filter(function(option) inherits(option, "formula"), options))) {
    if (!name %in% c("modes", "weight", "exposure", "cluster", "by")) {
      fail("input", sprintf("%s takes no formula, if it is an argument at all; see ?rankone::fit", name))
    }
    options[[name]] <- effects_of(options[[name]][[length(options[[name]])]])
  }
  options
}

load <- function(file, envir = parent.frame(), ...) {
  # This function hides base R's, so it passes on what is meant for that.
  if (!is.character(file) || identical(read_expanded(file, 2), charToRaw("RD"))) {
    return(invisible(base::load(file, envir, ...)))
  }
  saved <- read_expanded(file, Inf)
  if (length(saved) == 0) {
    fail("input", sprintf("cannot read %s: there is no such file, or it is empty", file))
  }
  result <- new_answer("rankone_result", loaded_state(saved))
  if (is.null(result$json$triangles)) result else new_answer("rankone_reserves", state_of(result))
}

# Up to so many bytes of a file, which may be compressed. None if there is no such file.
read_expanded <- function(file, most) {
  if (!file.exists(path_of(file)) || dir.exists(file)) {
    return(raw())
  }
  input <- gzfile(file, "rb")
  on.exit(close(input))
  blocks <- list()
  while (most > 0 && length(block <- readBin(input, "raw", min(most, 2^22))) > 0) {
    blocks <- c(blocks, list(block))
    most <- most - length(block)
  }
  unlist(blocks)
}
