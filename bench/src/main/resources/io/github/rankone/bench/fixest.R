# Fits a panel with fixest. The arguments are the file, the loss, whether there is a covariate with clustered errors,
# and the number of runs. Prints the best time of the fit alone, and the deviance.
arguments <- commandArgs(TRUE)
data.table::setDTthreads(2)
fixest::setFixest_nthreads(2)
fixest::setFixest_notes(FALSE)
counts <- arguments[2] == "poisson"
covariate <- arguments[3] == "true"
panel <- data.table::fread(arguments[1])
model <- as.formula(paste(if (counts) "y" else "log(y)", "~", if (covariate) "x" else "1", "| worker + year + firm"))
estimate <- if (counts) fixest::fepois else fixest::feols
best <- Inf
for (run in seq_len(as.integer(arguments[4]))) {
  seconds <- system.time(fit <- estimate(model, panel, vcov = if (covariate) ~firm else "iid"))[["elapsed"]]
  best <- min(best, seconds)
}
cat(best, format(deviance(fit), digits = 17, scientific = FALSE), "\n")
