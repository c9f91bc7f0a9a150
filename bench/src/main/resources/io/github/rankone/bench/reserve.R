# Reserves in R, by the package ChainLadder or by vectorised base R. Prints nothing if the package is not installed.
#   PEER mack FILE             each triangle of the CAS database, and Mack's error of its total
#   PEER bootstrap FILE DRAWS  the seconds that the draws take, and the standard deviation of their totals
arguments <- commandArgs(TRUE)
packaged <- arguments[1] == "ChainLadder"
if (packaged && !requireNamespace("ChainLadder", quietly = TRUE)) quit()

# All triangles at once: the array is by triangle, origin and age.
mack_errors <- function(paid) {
  n <- dim(paid)[2]
  variance <- 0
  scatter <- list()
  for (age in seq_len(n - 1)) {
    seen <- seq_len(n - age)
    before <- matrix(paid[, seen, age], nrow(paid))
    after <- matrix(paid[, seen, age + 1], nrow(paid))
    volume <- rowSums(before)
    link <- rowSums(after) / volume
    scatter[[age]] <- if (age < n - 1) {
      rowSums((after - link * before)^2 / before) / (n - age - 1)
    } else {
      pmin(scatter[[age - 1]]^2 / scatter[[age - 2]], scatter[[age - 1]], scatter[[age - 2]])
    }
    exposed <- rowSums(matrix(paid[, -seen, age], nrow(paid)))
    paid[, -seen, age + 1] <- paid[, -seen, age] * link
    variance <- variance * link^2 + scatter[[age]] * exposed * (1 + exposed / volume)
  }
  suppressWarnings(sqrt(variance))
}

packaged_error <- function(triangle) {
  tryCatch(
    suppressWarnings(ChainLadder::MackChainLadder(triangle, est.sigma = "Mack")$Total.Mack.S.E),
    error = function(failure) NA
  )
}

# All draws at once, with one gamma variable for each draw's payments and one for its recoveries.
bootstrap_totals <- function(increments, draws) {
  n <- nrow(increments)
  cells <- data.frame(y = c(increments), origin = factor(row(increments)), age = factor(col(increments)))
  model <- glm(y ~ origin + age, quasipoisson, cells)
  expected <- matrix(predict(model, cells, type = "response"), n)
  pearson <- residuals(model, "pearson")
  dispersion <- sum(pearson^2) / model$df.residual
  pool <- pearson * sqrt(length(pearson) / model$df.residual)
  totals <- matrix(0, draws, n)
  payments <- recoveries <- 0
  for (age in seq_len(n)) {
    seen <- seq_len(n - age + 1)
    centre <- rep(expected[seen, age], each = draws)
    drawn <- matrix(centre + sqrt(centre) * sample(pool, length(centre), TRUE), draws)
    if (age > 1) {
      future <- totals[, -seen, drop = FALSE] * rowSums(drawn) / rowSums(totals[, seen, drop = FALSE])
      payments <- payments + rowSums(pmax(future, 0))
      recoveries <- recoveries - rowSums(pmin(future, 0))
      totals[, -seen] <- totals[, -seen] + future
    }
    totals[, seen] <- totals[, seen] + drawn
  }
  rgamma(draws, payments / dispersion, scale = dispersion) - rgamma(draws, recoveries / dispersion, scale = dispersion)
}

rows <- read.csv(arguments[3])
if (arguments[2] == "mack") {
  group <- factor(paste(rows$GRCODE, rows$LOB, sep = "/"))
  n <- max(rows$DevelopmentLag)
  paid <- array(NA_real_, c(nlevels(group), n, n))
  paid[cbind(group, rows$AccidentYear - min(rows$AccidentYear) + 1, rows$DevelopmentLag)] <- rows$CumPaidLoss
  errors <- if (packaged) apply(paid, 1, packaged_error) else mack_errors(paid)
  known <- is.finite(errors) & errors > 1e-6
  writeLines(sprintf("%s %.17g", levels(group)[known], errors[known]))
} else {
  increments <- tapply(rows$paid, rows[c("origin", "age")], sum)
  draws <- as.integer(arguments[4])
  seconds <- Inf
  for (run in seq_len(if (packaged) 1 else 3)) {
    seconds <- min(seconds, system.time(
      totals <- if (packaged) {
        ChainLadder::BootChainLadder(t(apply(increments, 1, cumsum)), draws, "gamma")$IBNR.Totals
      } else {
        bootstrap_totals(increments, draws)
      }
    )[["elapsed"]])
  }
  writeLines(sprintf("%.17g", c(seconds, sd(totals))))
}
