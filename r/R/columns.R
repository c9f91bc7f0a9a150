# The typed binary columns in which tables cross, as the engine's class ColumnsFormat lays them out.

kinds <- c(absent = 0L, real = 1L, complex = 2L, flag = 4L, text = 5L, category = 6L, small = 7L)

as_bytes <- function(items) writeBin(items, raw(), endian = "little")

text_bytes <- function(texts) {
  if (!all(validUTF8(texts))) {
    fail("input", "a label is not valid text; declare its encoding, as with Encoding() or iconv()")
  }
  joined <- writeBin(texts, raw(), useBytes = TRUE)
  c(as_bytes(c(length(texts), length(joined))), joined)
}

# The frame's bytes as a list of pieces, and what is `known` of its labels. A column that is not in use keeps only its
# name and its place.
encode <- function(frame, in_use = function(name) TRUE) {
  names <- in_utf8(names(frame))
  columns <- Map(function(name, column) encode_column(name, if (in_use(name)) column), names, frame)
  head <- list(c(charToRaw("rankone"), as.raw(0)), nrow(frame), text_bytes(names))
  list(pieces = c(head, do.call(c, unname(lapply(columns, `[[`, "pieces")))), known = lapply(columns, `[[`, "known"))
}

encode_column <- function(name, column) {
  if (inherits(column, "POSIXlt")) {
    column <- as.POSIXct(column)
  }
  column <- without_marks(column)
  if (is.null(column) || !is.atomic(column) || NCOL(column) > 1) {
    list(pieces = list(kinds["absent"]))
  } else if (is.logical(column)) {
    known <- list(texts = c("false", "true"), labels = c(FALSE, TRUE))
    list(pieces = list(kinds["flag"], as.integer(column)), known = known)
  } else if (is.complex(column)) {
    list(pieces = list(kinds["complex"], as.complex(column)))
  } else if (is.numeric(column) && !inherits(column, "integer64")) {
    small <- is.integer(column) && !anyNA(column)
    pieces <- if (small) list(kinds["small"], as.integer(column)) else list(kinds["real"], as.double(column))
    list(pieces = pieces, known = list(labels = column[0]))
  } else {
    encode_labels(name, column)
  }
}

# haven keeps the codes that SPSS declares missing among the values, and lists them in attributes.
without_marks <- function(column) {
  if (!inherits(column, "haven_labelled")) {
    return(column)
  }
  plain <- as.vector(unclass(column))
  ends <- attr(column, "na_range")
  in_range <- if (is.null(ends)) FALSE else plain >= ends[1] & plain <= ends[2]
  replace(plain, which(plain %in% attr(column, "na_values") | in_range), NA)
}

encode_labels <- function(name, column) {
  if (is.factor(column)) {
    labels <- structure(seq_along(levels(column)), levels = levels(column), class = class(column))
    codes <- as.integer(column)
  } else {
    labels <- unique(column)
    labels <- labels[!is.na(labels)]
    # Both sides lose their class, since from R 4.5 on match compares a Date with a number as texts.
    plain <- if (inherits(column, "integer64")) spell else unclass
    codes <- match(plain(column), plain(labels))
  }
  texts <- spell(labels)
  texts[is.na(texts)] <- ""
  if (anyDuplicated(texts)) {
    fail("input", sprintf('two labels of the column "%s" are both spelt "%s"', name, texts[anyDuplicated(texts)]))
  }
  list(
    pieces = list(kinds[if (is.factor(column)) "category" else "text"], text_bytes(texts), codes - 1L),
    known = list(texts = texts, labels = labels)
  )
}

# Each column by its name. One of texts is a list of the distinct `texts`, and each row's place among them as `codes`.
decode <- function(bytes) {
  input <- rawConnection(bytes)
  on.exit(close(input))
  read <- function(what, count) readBin(input, what, count, endian = "little")
  read_texts <- function() {
    sizes <- read("integer", 2)
    texts <- readBin(read("raw", sizes[2]), "character", sizes[1])
    Encoding(texts) <- "UTF-8"
    texts
  }
  read("raw", 8)
  rows <- read("integer", 1)
  names <- read_texts()
  columns <- lapply(names, function(name) {
    kind <- names(kinds)[kinds == read("integer", 1)]
    if (kind == "text") {
      column <- list(texts = read_texts(), codes = read("integer", rows) + 1L)
      column$codes[column$codes == 0] <- NA
      return(column)
    }
    items <- read(c(flag = "integer", real = "double", complex = "complex")[[kind]], rows)
    if (kind == "flag") items > 0 else replace(items, is.na(items), NA)
  })
  stats::setNames(columns, names)
}

# The columns as a frame, with the labels as they went in.
as_frame <- function(columns, known) {
  list2DF(Map(function(name, column) {
    if (is.list(column)) restore(known, name, column$texts)[column$codes] else column
  }, names(columns), columns))
}
