# Times a sparse Cholesky factorisation, through the package Matrix, on the logarithms of an instance.
#
# usage: cholesky.R FILE ORDER SIZE COUNT RUNS
# FILE holds one int32 array of indices per mode, then the float64 values. Prints the best time in seconds, the
# number of solves and the sum of squares, and writes the log-factors to FILE.x. Building the matrix is not timed.
suppressMessages(library(Matrix))
arguments <- commandArgs(TRUE)
sizes <- as.numeric(arguments[-1])
modes <- sizes[1]
size <- sizes[2]
count <- sizes[3]
input <- file(arguments[1], "rb")
indices <- readBin(input, "integer", modes * count, size = 4, endian = "little")
values <- readBin(input, "double", count, endian = "little")
close(input)
columns <- indices + 1 + rep(size * (seq_len(modes) - 1), each = count)
design <- sparseMatrix(rep(seq_len(count), modes), columns, x = 1, dims = c(count, modes * size))

solves <- 2
best <- Inf
for (run in seq_len(sizes[4])) {
  best <- min(best, system.time({
    logs <- log(abs(values))
    # A tiny ridge takes out the rescalings, and a second solve takes out the ridge.
    cholesky <- Cholesky(crossprod(design), Imult = 1e-11, super = NA)
    solution <- numeric(modes * size)
    for (step in seq_len(solves)) {
      solution <- solution + as.vector(solve(cholesky, crossprod(design, logs - design %*% solution)))
    }
  })[["elapsed"]])
}
writeBin(solution, paste0(arguments[1], ".x"), endian = "little")
cat(best, solves, format(sum((logs - as.vector(design %*% solution))^2), digits = 17), "\n")
