# Arrays and sparse matrices as frames with a row for each cell.

# The `indices` and `values` of the cells that go to the engine. Without names on the edges, the given ones suffice.
cells_of_array <- function(array, observed) {
  if (inherits(array, "sparseMatrix")) {
    if (!is.null(observed)) {
      fail("input", "the stored cells of a sparse matrix are the observed ones")
    }
    stored <- Matrix::mat2triplet(methods::as(methods::as(array, "generalMatrix"), "CsparseMatrix"))
    values <- if (is.null(stored$x)) fail("input", "the sparse matrix must hold numbers") else stored$x
    # An empty row or column keeps its label through a cell without a value.
    empty <- Map(setdiff, lapply(dim(array), seq_len), stored[c("i", "j")])
    indices <- cbind(c(stored$i, empty[[1]], rep(1L, length(empty[[2]]))),
                     c(stored$j, rep(1L, length(empty[[1]])), empty[[2]]))
    return(list(indices = indices, values = values[seq_len(nrow(indices))]))
  }
  if (!is.numeric(array) && !is.complex(array)) {
    fail("input", sprintf("the array must hold numbers, and its type is %s", typeof(array)))
  }
  values <- as.vector(array)
  if (!is.null(observed)) {
    values[!checked_observed(observed, array)] <- NA
  }
  cells <- if (is_labelled(array)) seq_along(values) else which(!is.na(values))
  list(indices = arrayInd(cells, dim(array)), values = values[cells])
}

is_labelled <- function(array) !all(vapply(dimnames(array), is.null, NA))

checked_observed <- function(observed, array) {
  if (!identical(dim(observed), dim(array)) || !all(observed %in% 0:1)) {
    fail("input", "observed must be an array of the data's shape: TRUE where a cell is given")
  }
  given <- as.vector(observed == 1)
  has_value <- !is.na(array) & array != 0
  if (!any(has_value[given]) && any(has_value[!given])) {
    fail("input", "every observed cell is 0 or NA, and the others have values; observed is TRUE where a cell is given")
  }
  given
}

# The request with the array's frame, and the options that say how to read it.
melt <- function(array, request) {
  options <- request$options
  cells <- cells_of_array(array, options[["observed"]])
  modes <- axis_names(array, options[["modes"]])
  columns <- lapply(seq_along(modes), function(axis) {
    labels <- dimnames(array)[[axis]]
    if (is.null(labels)) cells$indices[, axis] else structure(cells$indices[, axis], levels = labels, class = "factor")
  })
  columns <- c(stats::setNames(columns, modes), list(value = cells$values))
  for (role in intersect(c("weight", "exposure"), names(options))) {
    if (!identical(dim(options[[role]]), dim(array))) {
      fail("input", sprintf("the %s of an array must be an array of its shape", role))
    }
    columns[[role]] <- as.vector(options[[role]][cells$indices])
    options[[role]] <- role
  }
  options[c("modes", "value", "observed")] <- list(modes, "value", NULL)
  numbering <- if (!is_labelled(array)) list(shape = dim(array), index_base = 1)
  request$options <- c(Filter(Negate(is.null), options), numbering)
  request$array <- list(dim = dim(array), dimnames = dimnames(array), indices = cells$indices)
  request$frame <- list2DF(columns)
  request
}

axis_labels <- function(array, axis) {
  if (is.null(array$dimnames[[axis]])) seq_len(array$dim[axis]) else array$dimnames[[axis]]
}

axis_names <- function(array, modes) {
  defaults <- paste0("mode", seq_along(dim(array)))
  own <- names(dimnames(array))
  if (is.null(modes)) {
    modes <- if (is.null(own)) defaults else ifelse(own == "", defaults, own)
  }
  if (length(modes) != length(defaults) || anyDuplicated(c(modes, "value", "weight", "exposure"))) {
    fail("input", sprintf("modes must have a name of its own for each of the array's %d axes", length(defaults)))
  }
  modes
}
