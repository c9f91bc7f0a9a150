# Times R's glm on the trade table. Prints the best time in seconds and the deviance.
trade <- read.csv(commandArgs(TRUE)[1])
model <- Euros ~ factor(Origin) + factor(Destination) + factor(Product) + factor(Year)
best <- Inf
for (run in 1:3) {
  best <- min(best, system.time(fit <- glm(model, quasipoisson, trade))[["elapsed"]])
}
cat(best, format(deviance(fit), digits = 17, scientific = FALSE), "\n")
