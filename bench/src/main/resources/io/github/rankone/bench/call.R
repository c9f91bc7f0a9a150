# Times calls from a running R, after a first one. Without arguments it prints the seconds of a small completion.
# With a panel's file, the loss, whether there is a covariate and the seconds that fixest may take, it prints our
# seconds and fixest's, from the data frame to the estimates. fixest's are NaN if it is not installed.
arguments <- commandArgs(TRUE)
seconds <- function(code) system.time(code, gcFirst = TRUE)[["elapsed"]]
if (length(arguments) == 0) {
  small <- function() rankone::complete(matrix(c(2, 5, 6, NA), 2))$status
  small()
  cat(seconds(replicate(200, small())) / 200)
  quit()
}
panel <- read.csv(arguments[1], colClasses = "numeric")
modes <- c("worker", "year", "firm")
panel[modes] <- lapply(panel[modes], as.integer)
counts <- arguments[2] == "poisson"
covariate <- arguments[3] == "true"
model <- as.formula(paste(if (counts) "y" else "log(y)", "~", if (covariate) "x" else "1", "| worker + year + firm"))
ours <- function() rankone::fit(model, panel, loss = if (counts) "poisson", cluster = if (covariate) ~firm)$status
theirs <- function() {
  estimate <- if (counts) fixest::fepois else fixest::feols
  estimate(model, panel, vcov = if (covariate) ~firm else "iid", nthreads = 2, notes = FALSE)
}
stopifnot(ours() == "fitted")
cat(min(replicate(if (counts) 3 else 8, seconds(ours()))), "")
flush(stdout())
# From here on only fixest runs. The watcher ends with R, or stops R when the time is up.
watcher <- "(timeout %1$s tail --pid=%2$d -f /dev/null || kill %2$d) >/dev/null 2>&1"
system(sprintf(watcher, arguments[4], Sys.getpid()), wait = FALSE)
best <- if (requireNamespace("fixest", quietly = TRUE)) seconds(theirs()) else NaN
cat(if (isTRUE(best < 1)) min(replicate(8, seconds(theirs()))) else best)
