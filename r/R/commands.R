# The commands. Any option of the command line is an argument, with an underscore for each dash.

answer_to <- function(request, class, more = list()) {
  new_answer(class, run_engine(c(request_words(request), list("-o", scratch(saved_name)), more)), request)
}

complete <- function(data, ..., modes = NULL, value = NULL, by = NULL) {
  answer_to(new_request("complete", data, list(modes = modes, value = value, by = by, ...)), "rankone_result")
}

fit <- function(x, data = NULL, ..., modes = NULL, value = NULL, loss = NULL, covariates = NULL, weight = NULL,
                exposure = NULL, cluster = NULL, by = NULL, base = NULL) {
  options <- list(
    modes = modes, value = value, loss = loss, covariates = covariates, weight = weight, exposure = exposure,
    cluster = cluster, by = by, base = base, ...
  )
  options <- Filter(Negate(is.null), options)
  for (name in names(Filter(function(option) inherits(option, "formula"), options))) {
    if (!name %in% c("modes", "weight", "exposure", "cluster", "by")) {
      fail("input", sprintf("%s takes no formula, if it is an argument at all; see ?rankone::fit", name))
    }
    options[[name]] <- effects_of(options[[name]][[length(options[[name]])]])
  }
  if (!missing(x) && inherits(x, "formula")) {
    request <- formula_request(x, data, options)
  } else if (missing(x) || is.null(data)) {
    request <- new_request("fit", if (missing(x)) data else x, options)
  } else {
    fail("input", "data goes with a formula, which comes first")
  }
  # The factors of a large fit get their intervals only while its data are at hand.
  based <- !is.null(base) && is.null(options[["factors"]])
  answer_to(request, "rankone_result", if (based) list("--factors", scratch(factors_name)))
}

impute <- function(data, ..., modes = NULL, value = NULL, rank = NULL, transform = NULL, weight = NULL, by = NULL) {
  options <- list(modes = modes, value = value, rank = rank, transform = transform, weight = weight, by = by, ...)
  answer_to(new_request("impute", data, options), "rankone_result")
}

formula_request <- function(formula, data, options) {
  model <- read_formula(formula)
  twice <- intersect(names(options), c(names(model$options), "covariates"))
  if (length(twice) > 0) {
    fail("input", sprintf("the formula gives the argument %s already", twice[1]))
  }
  if (!is.data.frame(data) && (!is.character(data) || length(c(model$value, model$derived)) > 0)) {
    fail("input", "this formula needs a data frame as its data")
  }
  data <- with_derived(with_derived(data, model$value), model$derived)
  c(new_request("fit", data, c(model$options, options)), list(derived = model$derived))
}

reserve <- function(data, ..., origin = NULL, development = NULL, valuation = NULL, value = NULL, by = NULL,
                    cumulative = NULL, incremental = NULL) {
  options <- list(
    origin = origin, development = development, valuation = valuation, value = value, by = by,
    cumulative = isTRUE(cumulative) || isFALSE(incremental), incremental = isTRUE(incremental) || isFALSE(cumulative),
    ...
  )
  square <- if (is.null(options[["fill"]])) list("--fill", scratch(square_name))
  answer_to(new_request("reserve", data, options), "rankone_reserves", square)
}

suggest <- function(data, ..., modes = NULL, value = NULL, candidates = NULL) {
  request <- new_request("suggest", data, list(modes = modes, value = value, ...))
  listed <- if (is.data.frame(candidates)) {
    list("--candidates", scratch("candidates.columns", encode(candidates)$pieces))
  } else if (!is.null(candidates)) {
    list("--candidates", path_of(candidates))
  }
  reply <- run_engine(c(request_words(request), list("-o", scratch("answer.columns")), listed))
  as_frame(decode(reply$files$answer.columns), request$known)
}

load <- function(file, envir = parent.frame(), ...) {
  # This function hides base R's, so it passes on what is meant for that.
  if (!is.character(file) || identical(read_expanded(file, 2), charToRaw("RD"))) {
    return(invisible(base::load(file, envir, ...)))
  }
  reply <- run_engine(list("show", path_of(file)))
  reply$files[[saved_name]] <- read_expanded(file, Inf)
  result <- new_answer("rankone_result", reply, NULL)
  if (is.null(result$json$triangles)) result else new_answer("rankone_reserves", reply, NULL)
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
