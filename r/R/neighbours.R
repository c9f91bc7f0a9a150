# tidyr has a function `complete`, and generics has `fit`, `tidy`, `glance` and `augment`. Whichever package is
# attached last, each call must reach the function that it is meant for.

# Packages that are attached later leave these names out, and ours pass their calls on.
shared_names <- list(tidyr = "complete", generics = "fit", parsnip = "fit", workflows = "fit", infer = "fit")

.onAttach <- function(libname, pkgname) { # nolint: object_name_linter.
  for (package in names(shared_names)) {
    rules <- conflictRules(package)
    conflictRules(package, mask.ok = rules$mask.ok, exclude = union(rules$exclude, shared_names[[package]]))
  }
}

.onUnload <- function(libpath) stop_engine() # nolint: object_name_linter.

# tidyr's takes columns of a frame, without names or under their own, and a list to fill with.
is_for_tidyr <- function(data, call) {
  others <- setdiff(names(call)[-1], names(formals(complete)))
  is.data.frame(data) && isNamespaceLoaded("tidyr") && any(others %in% c("", "explicit", names(data)))
}

is_for_generics <- function(x) {
  ours <- is.data.frame(x) || is.array(x) || inherits(x, c("formula", "ftable", "Matrix", "ArrowTabular"))
  is.object(x) && !ours && isNamespaceLoaded("generics")
}

# Makes a call again with another package's function. One argument was evaluated already, and is not evaluated twice.
pass_on <- function(package, name, call, argument, value, caller) {
  call[[1]] <- getExportedValue(package, name)
  call[[argument]] <- quote(.rankone_first)
  eval(call, list(.rankone_first = value), caller)
}

tidy <- function(x, ...) {
  if (inherits(x, "rankone_result")) tidy_result(x, ...) else elsewhere("tidy", x)(x, ...)
}

glance <- function(x, ...) {
  if (inherits(x, "rankone_result")) glance_result(x, ...) else elsewhere("glance", x)(x, ...)
}

augment <- function(x, ...) {
  if (inherits(x, "rankone_result")) augment_result(x, ...) else elsewhere("augment", x)(x, ...)
}

elsewhere <- function(name, x) {
  if (!isNamespaceLoaded("generics")) {
    fail("input", sprintf("this %s() takes results of rankone, not %s; broom has another", name, class(x)[1]))
  }
  getExportedValue("generics", name)
}
