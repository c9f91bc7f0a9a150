# The fields of reserves. Each table begins with the columns that tell the triangles apart.

square_name <- "square.columns"
amounts <- c("latest", "ultimate", "reserve", "mackError")

triangle_table <- function(answer, names, find, keys) {
  rows <- lapply(answer$json$triangles, function(triangle) {
    lapply(find(triangle), function(row) list(labels = c(triangle$labels, row[names]), figures = row))
  })
  table_of(answer, c(unlist(answer$json$by), names), do.call(c, rows), keys)
}

development_steps <- function(triangle) {
  lapply(seq_along(triangle$developmentFactors), function(at) {
    list(age = triangle$ages[[at]], factor = triangle$developmentFactors[[at]], sigma = triangle$sigmas[[at]])
  })
}

reserve_fields <- list(
  status = function(answer) if (anyNA(answer$totals$reserve)) "inconclusive" else "reserved",
  totals = function(answer) {
    drawn <- unique(unlist(lapply(answer$json$triangles, function(triangle) names(triangle$bootstrap))))
    keys <- c(amounts, "oneYearError", "poissonError", drawn)
    triangle_table(answer, character(), function(triangle) list(c(triangle$total, triangle$bootstrap)), keys)
  },
  origins = function(answer) triangle_table(answer, "origin", function(triangle) triangle$origins, amounts),
  factors = function(answer) triangle_table(answer, "age", development_steps, c("factor", "sigma")),
  payments = function(answer) triangle_table(answer, "period", function(triangle) triangle$payments, "amount"),
  cells = function(answer) {
    square <- state_of(answer)$reply$files[[square_name]]
    if (!is.null(square)) as_frame(decode(square), state_of(answer)$known)
  }
)
