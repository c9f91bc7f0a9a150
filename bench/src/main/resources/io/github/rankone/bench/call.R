# Fits a panel through the R package. Prints the best time of a call, from a frame to its status.
panel <- read.csv(commandArgs(TRUE)[1])
cat(min(replicate(5, system.time(rankone::fit(log(y) ~ 1 | worker + year + firm, panel)$status)[["elapsed"]])))
