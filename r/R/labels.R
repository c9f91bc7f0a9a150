# The engine knows labels as texts. These functions spell them, and give them their types back.

# A time is that of its own zone, and midnight is the date alone.
spell <- function(labels) {
  if (inherits(labels, "POSIXt")) {
    sub(" 00:00:00$", "", sub("\\.?0*$", "", format(labels, "%Y-%m-%d %H:%M:%OS6")))
  } else if (is.logical(labels)) {
    tolower(labels)
  } else if (is.double(labels) && !is.object(labels)) {
    vapply(labels, format, "", digits = 15, scientific = FALSE, decimal.mark = ".", USE.NAMES = FALSE)
  } else {
    in_utf8(as.character(labels))
  }
}

# In the C locale, R does not know that the bytes of a script or a file are UTF-8 already.
in_utf8 <- function(texts) {
  if (!l10n_info()$`UTF-8` && !l10n_info()$`Latin-1`) {
    Encoding(texts)[Encoding(texts) == "unknown" & validUTF8(texts)] <- "UTF-8"
  }
  enc2utf8(texts)
}

# `known` has an item for each column that went to the engine: its `labels`, and unless they are numbers their `texts`.
restore <- function(known, name, texts) {
  own <- known[[name]]
  if (!is.null(own$texts) && all(texts %in% own$texts)) {
    return(own$labels[match(texts, own$texts)])
  }
  numbers <- suppressWarnings(as.numeric(texts))
  if (is.null(own) || !is.null(own$texts) || anyNA(numbers)) {
    return(restore_others(known, texts))
  }
  whole <- all(is.integer(own$labels), numbers == round(numbers), abs(numbers) < 2^31)
  if (whole) as.integer(numbers) else numbers
}

# Linked modes share their labels, a mode may have been given another name, and a file has no types.
restore_others <- function(known, texts) {
  for (other in known) {
    if (length(texts) > 0 && all(texts %in% other$texts)) {
      return(other$labels[match(texts, other$texts)])
    }
  }
  plain <- all(grepl("^-?(0|[1-9][0-9]*)(\\.[0-9]*[1-9])?$", texts)) &&
    all(grepl(".", texts, fixed = TRUE) | nchar(texts) <= 15)
  if (plain && !any(texts %in% unlist(lapply(known, `[[`, "texts")))) as.numeric(texts) else texts
}
