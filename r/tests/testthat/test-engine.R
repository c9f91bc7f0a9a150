square <- function(size = 5) matrix(c(2, size, 6, NA), 2)
noise <- array(sin(seq_len(60^3)^2), c(60, 60, 60))

in_new_r <- function(code) {
  environment <- c("current", R_LIBS = paste(.libPaths(), collapse = .Platform$path.sep), R_TESTS = "")
  processx::process$new(file.path(R.home("bin"), "Rscript"), c("-e", code), env = environment, stdout = "|")
}

eventually <- function(condition) {
  deadline <- Sys.time() + 30
  while (!condition() && Sys.time() < deadline) Sys.sleep(0.05)
  expect_true(condition())
}

with_java_home <- function(home, code) {
  before <- Sys.getenv("JAVA_HOME")
  on.exit(Sys.setenv(JAVA_HOME = before))
  Sys.setenv(JAVA_HOME = home)
  code
}

test_that("one child serves all calls, and a result outlives its crash", {
  stop_engine()
  set.seed(1)
  result <- complete(square())
  expect_identical(runif(1), local({
    set.seed(1)
    runif(1)
  }))
  child <- engine$child$get_pid()
  expect_equal(complete(square(1))$filled[2, 2], 3)
  expect_identical(engine$child$get_pid(), child)
  expect_length(list.files(engine$folder), 0)
  tools::pskill(child, tools::SIGKILL)
  expect_equal(result$filled[2, 2], 15)
})

test_that("a large result is solved again if it is lost before its first use", {
  result <- fit(outer(1:300, 1:200), loss = "log")
  copy <- unserialize(serialize(result, NULL))
  stop_engine()
  expect_equal(fitted(copy)[300, 200], 60000)
})

test_that("a dropped result is freed", {
  result <- complete(square())
  handle <- state_of(result)$handle
  expect_identical(run_engine(list("held"), handle)$code, 0L)
  rm(result)
  gc()
  expect_equal(run_engine(list("held"), handle)$code, gone)
})

test_that("an interrupt ends the work, and not the session", {
  skip_on_os("windows")
  kept <- complete(square())
  child <- engine$child
  signal <- processx::process$new("sh", c("-c", sprintf("sleep 1; kill -INT %d", Sys.getpid())))
  expect_identical(tryCatch(impute(noise, rank = 90), interrupt = function(condition) "stopped"), "stopped")
  signal$wait()
  expect_false(child$is_alive())
  expect_equal(kept$filled[2, 2], 15)
})

test_that("forked processes have engines of their own", {
  skip_on_os("windows")
  complete(square())
  child <- engine$child
  results <- parallel::mclapply(1:2, function(size) {
    gc()
    complete(square(size))
  }, mc.cores = 2)
  expect_equal(vapply(results, function(result) result$filled[2, 2], 0), c(3, 6))
  expect_identical(engine$child, child)
})

test_that("killing the host leaves nothing behind", {
  host <- in_new_r("m <- rankone::complete(diag(1)); writeLines(rankone:::engine$folder); Sys.sleep(60)")
  host$poll_io(30000)
  folder <- host$read_output_lines()
  expect_true(dir.exists(folder))
  tools::pskill(host$get_pid(), tools::SIGKILL)
  eventually(function() !dir.exists(folder))
})

test_that("long work shows progress", {
  before <- options(rankone.progress = TRUE)
  on.exit(options(before))
  shown <- capture.output(invisible(impute(noise, rank = 90, time_limit = 2.5)), type = "message")
  expect_match(paste(shown, collapse = ""), "s: choosing the model")
})

test_that("files are written where R is now", {
  complete(square())
  before <- setwd(tempdir())
  on.exit(setwd(before))
  complete(square(), fill = "cells.csv")
  expect_equal(read.csv("cells.csv")$value[4], 15)
})

test_that("it starts without a shell, and says how to get a missing Java", {
  skip_on_os("windows")
  home <- file.path(tempfile(), "Program Files (x86)")
  dir.create(file.path(home, "bin"), recursive = TRUE)
  java <- file.path(home, "bin", "java")
  with_java_home(home, expect_error(complete(square()), "adoptium", class = "rankone_engine_error"))
  writeLines(c("#!/bin/sh", "echo 'Unable to locate a Java Runtime.' >&2; exit 1"), java)
  Sys.chmod(java, "755")
  with_java_home(home, expect_error(start_engine(java_command(NULL)), "adoptium"))
  stop_engine()
  writeLines(c("#!/bin/sh", sprintf('exec %s "$@"', Sys.which("java"))), java)
  with_java_home(home, {
    start_engine(java_command(NULL))
    expect_equal(complete(square())$filled[2, 2], 15)
    expect_identical(engine$child$get_cmdline()[2], "-XX:MaxRAMPercentage=70")
  })
})

test_that("tidyr and generics may be attached before or after", {
  skip_if_not_installed("tidyr")
  packages <- c("library(rankone)", "library(tidyr); library(generics)")
  for (order in list(packages, rev(packages))) {
    host <- in_new_r(paste(c(
      sprintf("suppressMessages({%s})", paste(order, collapse = "; ")),
      "d <- data.frame(a = c('n', 'n', 's'), b = c('r', 'o', 'r'), y = c(2, 6, 5))",
      "fit.spec <- function(object, ...) 'theirs'",
      "cat(complete(d)$status, nrow(complete(d, a, b, fill = list(y = 0))), fit(y ~ a + b, d)$status, '')",
      "cat(fit(structure(1, class = 'spec')), glance(fit(d))$loss)"
    ), collapse = "; "))
    expect_identical(host$read_all_output(), "completed 4 fitted theirs log")
  }
})
