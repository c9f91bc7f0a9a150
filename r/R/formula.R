# Formulas as fixest writes them, y ~ log(x) | a + b^c, or as glm does, y ~ a + b + log(x).

# The one mode of a model that has no other.
intercept <- "(Intercept)"
offset_name <- "(offset)"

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
    parts <- lapply(parts, function(part) if (is_call(part, "factor", 1)) part[[2]] else part)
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

# The `options` that a formula stands for, the `frame` with the columns that they name, and the `design` by which
# those columns are derived from any other frame.
read_formula <- function(formula, frame) {
  parts <- split_formula(formula)
  sides <- parts$sides
  value <- parts$value
  barred <- length(sides) == 2
  formula[[3]] <- if (barred) with_powers(sides[[1]]) else sides[[1]]
  described <- computed(stats::delete.response(stats::terms(formula, data = if (is.data.frame(frame)) frame)))
  design <- if (barred) plain_design(described, frame)
  if (is.null(design) || !is.name(value)) {
    if (!is.data.frame(frame)) {
      fail("input", "this formula needs a data frame as its data")
    }
    design <- if (is.null(design)) learnt_design(described, frame, barred) else design
    frame <- with_derived(frame, design)
  }
  if (!is.name(value)) {
    frame[[column_name(value)]] <- computed(eval(value, frame, environment(formula)))
  }
  options <- list(
    value = column_name(value), covariates = design$covariates, loss = parts$loss, exposure = design$exposure,
    modes = if (barred) effects_of(sides[[2]]) else if (length(design$modes) > 0) names(design$modes) else intercept
  )
  list(options = Filter(length, options), frame = frame, design = design)
}

# The `value`, the `loss` that a logarithm of it stands for, and the `sides` of any bar.
split_formula <- function(formula) {
  sides <- if (length(formula) == 3) operands(formula[[3]], "|")
  barred <- length(sides) == 2
  if (!length(sides) %in% 1:2 || any(c("~", if (barred) ".") %in% all.names(formula)[-1])) {
    fail("input", "a formula has the value, the covariates and the modes, as in y ~ log(x) | a + b, or y ~ a + b + x")
  }
  logged <- is_call(formula[[2]], "log", 1)
  value <- if (logged) formula[[2]][[2]] else formula[[2]]
  if (any(grepl("^log", setdiff(all.names(value), all.vars(value))))) {
    fail("input", "the model takes logarithms itself, so the value is y or log(y), and no other logarithm")
  }
  list(value = value, loss = if (logged) "log", sides = sides)
}

computed <- function(code) {
  tryCatch(code, error = function(cause) {
    fail("input", paste("the formula cannot be computed:", conditionMessage(cause)))
  })
}

# The engine takes lists with commas.
column_name <- function(term) if (is.name(term)) as.character(term) else chartr(",", ";", deparse1(term))

# Columns of numbers and their logarithms go to the engine as they are, which is quick. NULL for any other terms.
plain_design <- function(described, frame) {
  terms <- lapply(attr(described, "term.labels"), str2lang)
  offsets <- lapply(as.list(attr(described, "variables"))[attr(described, "offset") + 1], `[[`, 2)
  is_plain <- function(term) {
    column <- if (is.data.frame(frame)) frame[[all.vars(term)[1]]] else 0
    !is.null(plain_name(term)) && is.null(dim(column)) && (is.numeric(column) || is.logical(column))
  }
  if (all(vapply(c(terms, offsets), is_plain, NA)) && length(offsets) < 2 && !any(vapply(offsets, is.name, NA))) {
    list(covariates = vapply(terms, plain_name, ""), exposure = unlist(lapply(offsets, all.vars)))
  }
}

# The levels of each factor, and the constants of terms such as scale(x), come from the fitted frame.
learnt_design <- function(described, frame, barred) {
  variables <- variables_of(described, frame)
  described <- attr(variables, "terms")
  coding <- attr(described, "factors")
  is_factor <- vapply(variables, function(column) is.factor(column) || is.character(column), NA)
  # Without a bar, the factors that stand alone are the modes. The other terms keep the contrasts that glm gives them.
  alone <- if (!barred && length(coding) > 0) {
    which(colSums(coding > 0) == 1 & colSums(coding[is_factor, , drop = FALSE]) > 0)
  }
  modes <- vapply(alone, function(term) which(coding[, term] > 0), 0L)
  if (attr(described, "intercept") == 0 && !barred && length(modes) == 0) {
    fail("input", "the model always has an intercept")
  }
  kept <- setdiff(seq_along(attr(described, "term.labels")), alone)
  used <- if (length(kept) > 0) rowSums(coding[, kept, drop = FALSE]) > 0 else logical(length(variables))
  design <- list(
    terms = described, kept = kept, used = used, barred = barred,
    modes = stats::setNames(modes, chartr(",", ";", names(variables)[modes])),
    levels = lapply(variables[used & is_factor], function(column) levels(droplevels(as.factor(column)))),
    contrasts = lapply(variables[used & (is_factor | (!barred & vapply(variables, is.logical, NA)))], contrasts_of),
    exposure = exposure_of(described, frame)
  )
  first <- covariates_of(design, variables[1, , drop = FALSE])
  names <- as.character(colnames(first))
  # The indicator f2 of a factor f must not take the place of a column f2. Only the term f2 itself may.
  is_column <- names == attr(described, "term.labels")[kept][attr(first, "terms")]
  fresh <- make.unique(c(unique(names(frame)), names[!is_column]), "_")
  c(design, list(covariates = replace(names, !is_column, fresh[-seq_along(unique(names(frame)))])))
}

# The column of offset(log(column)), which a result file can name, or else the one that is derived for any offsets.
exposure_of <- function(described, frame) {
  offsets <- lapply(as.list(attr(described, "variables"))[attr(described, "offset") + 1], `[[`, 2)
  if (length(offsets) == 1 && is_call(offsets[[1]], "log", 1) && deparse1(offsets[[1]][[2]]) %in% names(frame)) {
    all.vars(offsets[[1]])
  } else if (length(offsets) > 0) {
    offset_name
  }
}

# The option may be another by the time of a prediction. As in glm, an unused level voids a factor's own contrasts.
contrasts_of <- function(column) {
  own <- if (is.factor(column) && all(levels(column) %in% column)) attr(column, "contrasts")
  if (is.null(own)) getOption("contrasts")[[1 + is.ordered(column)]] else own
}

variables_of <- function(described, frame) {
  frame[] <- lapply(frame, without_marks)
  computed(stats::model.frame(described, frame, na.action = stats::na.pass))
}

# The model matrix of the terms that are no modes, without the intercept. Its `terms` number those of its columns.
covariates_of <- function(design, variables) {
  if (length(design$kept) == 0) {
    return(matrix(0, nrow(variables), 0))
  }
  for (name in names(design$levels)) {
    strangers <- setdiff(as.character(unique(variables[[name]])), c(design$levels[[name]], NA))
    if (length(strangers) > 0) {
      fail("input", sprintf('%s has the level "%s", which the fit never saw', name, strangers[1]))
    }
    variables[[name]] <- factor(as.character(variables[[name]]), design$levels[[name]])
  }
  # A mode may have far too many labels for a matrix of contrasts.
  variables[!design$used] <- 0
  flags <- design$barred & vapply(variables, is.logical, NA)
  variables[flags] <- lapply(variables[flags], as.double)
  described <- design$terms
  attributes(described)[c("factors", "term.labels", "order", "intercept")] <- list(
    attr(described, "factors")[, design$kept, drop = FALSE], attr(described, "term.labels")[design$kept],
    attr(described, "order")[design$kept], 1L
  )
  attr(variables, "terms") <- described
  matrix <- computed(stats::model.matrix(described, variables, if (length(design$contrasts) > 0) design$contrasts))
  colnames(matrix) <- chartr(",", ";", colnames(matrix))
  structure(matrix[, -1, drop = FALSE], terms = attr(matrix, "assign")[-1])
}

# The frame with a column for each covariate, mode and offset that the design derives.
with_derived <- function(frame, design) {
  if (is.null(design$terms)) {
    return(frame)
  }
  variables <- variables_of(design$terms, frame)
  covariates <- covariates_of(design, variables)
  for (column in seq_along(design$covariates)) {
    frame[[design$covariates[column]]] <- unname(covariates[, column])
  }
  for (name in names(design$modes)) {
    frame[[name]] <- variables[[design$modes[[name]]]]
  }
  if (!design$barred && length(design$modes) == 0) {
    frame[[intercept]] <- rep("constant", nrow(frame))
  }
  if (identical(design$exposure, offset_name)) {
    frame[[offset_name]] <- exp(stats::model.offset(variables))
  }
  frame
}

formula_request <- function(formula, data, options) {
  model <- read_formula(formula, plain_data(data, FALSE))
  twice <- intersect(names(options), c(names(model$options), "covariates"))
  if (length(twice) > 0) {
    fail("input", sprintf("the formula gives the argument %s already", twice[1]))
  }
  frame <- model$frame
  exposure <- model$options[["exposure"]]
  if (!is.null(exposure) && identical(tolower(options[["loss"]]), "tweedie")) {
    # The engine weights a rate by its exposure e, which is to weight the value by e^(p - 1). An offset does not.
    if (!is.data.frame(frame)) {
      fail("input", "an offset under the tweedie loss needs a data frame as its data")
    }
    weights <- if (is.null(options[["weight"]])) 1 else column_of(frame, options[["weight"]])
    amounts <- column_of(frame, exposure)
    frame[["(weight)"]] <- weights * ifelse(amounts > 0, amounts^(1 - c(options[["power"]], 1.5)[1]), 1)
    options[["weight"]] <- "(weight)"
  }
  c(new_request("fit", frame, c(model$options, options)), list(design = model$design, columns = names(data)))
}

# A column of numbers by its name, or else by its number.
column_of <- function(frame, name) {
  place <- match(name, names(frame), nomatch = c(suppressWarnings(as.integer(name)), NA)[1])
  if (length(place) != 1 || is.na(place) || place > length(frame)) {
    fail("input", sprintf("the data need a column %s", name[1]))
  }
  without_marks(frame[[place]])
}
