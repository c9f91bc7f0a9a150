# Formulas as fixest writes them: y ~ log(x) | a + b^c.

# A row's value of these depends on that row alone, so new rows can be predicted.
row_wise <- c(
  "I", "(", "+", "-", "*", "/", "^", "<", ">", "<=", ">=", "==", "!=", "!", "&", "|", "%in%", "c",
  "abs", "exp", "log", "log1p", "log2", "log10", "sqrt", "sin", "cos", "pmin", "pmax", "ifelse"
)

is_call <- function(term, name, arguments = 2) {
  is.call(term) && identical(term[[1]], as.name(name)) && length(term) == arguments + 1
}

operands <- function(term, operator) {
  if (is_call(term, operator)) c(operands(term[[2]], operator), operands(term[[3]], operator)) else list(term)
}

# The modes, or the ways of clustering, in a + b^c.
effects_of <- function(side) {
  vapply(operands(side, "+"), function(term) {
    parts <- operands(term, "^")
    if (!all(vapply(parts, is.name, NA))) {
      fail("input", sprintf("%s is neither a column nor columns that ^ combines", deparse1(term)))
    }
    paste(vapply(parts, as.character, ""), collapse = ":")
  }, "")
}

# The engine takes a column or its logarithm by name. NULL for any other term.
plain_name <- function(term) {
  if (is.name(term)) {
    as.character(term)
  } else if (is_call(term, "log", 1) && is.name(term[[2]])) {
    sprintf("log(%s)", as.character(term[[2]]))
  }
}

# In fixest, x^2 is the square of x, where in base R it would be x.
with_powers <- function(term) {
  if (is_call(term, "^")) {
    return(call("I", term))
  }
  if (is.call(term) && deparse1(term[[1]]) %in% c("+", "-", "*", ":", "(")) {
    term[-1] <- lapply(as.list(term)[-1], with_powers)
  }
  term
}

# The `options` that a formula stands for, and the columns that must be `derived` for them.
read_formula <- function(formula) {
  sides <- if (length(formula) == 3) operands(formula[[3]], "|")
  if (length(sides) != 2 || any(c("~", ".") %in% all.names(formula)[-1])) {
    fail("input", "a formula has the value, the covariates and the modes, as in y ~ log(x) | a + b, or y ~ 1 | a + b")
  }
  logged <- is_call(formula[[2]], "log", 1)
  value <- if (logged) formula[[2]][[2]] else formula[[2]]
  if (any(grepl("^log", setdiff(all.names(value), all.vars(value))))) {
    fail("input", "the model takes logarithms itself, so the value is y or log(y), and no other logarithm")
  }
  described <- stats::terms(stats::as.formula(call("~", with_powers(sides[[1]]))))
  terms <- c(value, lapply(attr(described, "term.labels"), str2lang))
  names <- vapply(terms, function(term) c(plain_name(term), chartr(",", ";", deparse1(term)))[1], "")
  derived <- vapply(terms, function(term) is.null(plain_name(term)), NA)
  derived[1] <- !is.name(value)
  options <- list(
    value = names[1], covariates = names[-1], modes = effects_of(sides[[2]]), loss = if (logged) "log",
    exposure = exposure_of(as.list(attr(described, "variables"))[attr(described, "offset") + 1])
  )
  terms <- stats::setNames(terms, names)
  list(options = Filter(length, options), value = terms[1][derived[1]], derived = terms[-1][derived[-1]])
}

exposure_of <- function(offsets) {
  if (length(offsets) == 0) {
    return(NULL)
  }
  offset <- offsets[[1]][[2]]
  if (length(offsets) > 1 || !is_call(offset, "log", 1) || !is.name(offset[[2]])) {
    fail("input", "the only offset is that of an exposure, as in offset(log(years))")
  }
  as.character(offset[[2]])
}

# A term takes nothing from the workspace, which may be another when it is used to predict.
evaluate <- function(term, frame) {
  others <- setdiff(all.names(term), c(all.vars(term), row_wise))
  if (length(others) > 0) {
    fail("input", sprintf("%s cannot stand in a formula; make %s a column, or a mode", others[1], deparse1(term)))
  }
  absent <- setdiff(all.vars(term), c(names(frame), "pi", "T", "F"))
  if (length(absent) > 0) {
    fail("input", sprintf("%s needs a column %s", deparse1(term), absent[1]))
  }
  tryCatch(eval(term, frame, baseenv()), error = function(cause) {
    fail("input", sprintf("%s cannot be computed: %s", deparse1(term), conditionMessage(cause)))
  })
}

# The frame with a column for each of the terms. In one, x:z is a product.
with_derived <- function(frame, terms) {
  for (name in names(terms)) {
    parts <- lapply(operands(terms[[name]], ":"), evaluate, frame)
    if (!all(vapply(parts, function(part) (is.numeric(part) || is.logical(part)) && length(part) == nrow(frame), NA))) {
      fail("input", sprintf("%s does not give a number for each row; labels go after the |", name))
    }
    frame[[name]] <- Reduce(`*`, lapply(parts, as.double))
  }
  frame
}
