yields <- data.frame(site = c("north", "north", "south"), crop = c("rye", "oat", "rye"), yield = c(2.5, 5, 1.5))

test_that("a frame is completed, and only determined cells have values", {
  result <- complete(rbind(yields, data.frame(site = "east", crop = "flax", yield = 7)))
  expect_identical(result$status, "completed")
  expect_output(print(result), "Completed")
  cells <- result$cells
  expect_equal(cells$value[cells$site == "south" & cells$crop == "oat"], 3)
  expect_identical(is.na(cells$value), cells$status != "determined")
  expect_identical(sum(cells$observed), 4L)
  expect_false(grepl("rankone-", result$summary, fixed = TRUE))
})

test_that("labels come back with their types", {
  columns <- list(
    c("NA", "007", "7", " Z\u00fcrich", "=1+1"),
    factor(c("low", "high"), c("unused", "low", "high"), ordered = TRUE),
    as.Date(c("2024-01-31", "1899-12-01")),
    as.POSIXct(c("2024-03-01 00:00:00", "2024-03-01 12:30:10"), tz = "Europe/Berlin"),
    c(-3L, 100000L),
    c(0.1, 1 / 3, 1e20),
    c(FALSE, TRUE)
  )
  for (labels in columns) {
    frame <- data.frame(a = c(labels, labels[1]), b = rep(c("x", "y"), c(length(labels), 1)))
    frame$value <- c(seq_along(labels)^2, 5)
    cells <- complete(frame, modes = c("a", "b"), keep_all = TRUE) |> suppressWarnings() |> predict()
    expect_identical(cells$a[cells$b == "y"], labels)
    expect_equal(cells$value[cells$b == "y"], 5 * seq_along(labels)^2)
  }
})

test_that("arrays are filled, with or without names", {
  truth <- outer(outer(c(1, -2, 3), c(2, 5)), c(1, 7))
  given <- replace(truth, c(2, 7, 12), NA)
  expect_equal(complete(given)$filled, truth)
  dimnames(truth) <- dimnames(given) <- list(age = c("12", "3", "007"), NULL, kind = c("b", "a"))
  expect_equal(complete(given)$filled, truth)
  expect_equal(complete(matrix(c(1i, 2, 3, NA), 2))$filled[2, 2], -6i)
  expect_equal(complete(matrix(c(2, NA, NA, 3, NA, NA), 2))$filled, matrix(c(2, NA, NA, 3, NA, NA), 2))
  expect_equal(predict(complete(matrix(c(2, 5, 6, NA), 2)), cbind(2, 2))$value, 15)
})

test_that("a contradiction has a certificate that multiplies out", {
  result <- complete(rbind(yields, data.frame(site = "south", crop = "oat", yield = 30)))
  expect_identical(result$status, "infeasible")
  expect_null(result$cells)
  entries <- result$certificate$entries
  expect_equal(abs(log10(prod(entries$value^entries$power))), 1)
  expect_true(all(tapply(entries$power, entries$site, sum) == 0))
})

test_that("suggested cells link the table", {
  apart <- data.frame(item = c("tea", "milk"), year = c(2023L, 2024L), price = c(2, 3))
  wanted <- data.frame(item = "tea", year = 2024L)
  expect_identical(suggest(apart, candidates = wanted), wanted)
  expect_warning(suggest(apart, candidates = apart), "not enough")
})

test_that("a triangle is reserved as by hand", {
  paid <- rbind(c(100, 160, 180), c(110, 170, NA), c(120, NA, NA))
  dimnames(paid) <- list(origin = 2021:2023, dev = c(12, 24, 36))
  by_hand <- 170 * 180 / 160 - 170 + 120 * 330 / 210 * 180 / 160 - 120
  for (data in list(paid, unname(paid), as.data.frame(paid), list2DF(as.data.frame(paid)))) {
    result <- reserve(data, cumulative = TRUE)
    expect_equal(result$totals$reserve, by_hand)
    expect_equal(result$factors$factor, c(330 / 210, 180 / 160))
    expect_equal(sum(result$payments$amount), by_hand)
    expect_equal(result$cells$ultimate, result$origins$ultimate)
  }
  file <- tempfile()
  result$save(file)
  expect_equal(load(file)$totals, result$totals)
})

test_that("results are saved and loaded, and R's own files still load", {
  result <- complete(yields)
  file <- tempfile(fileext = ".json.gz")
  result$save(file)
  expect_equal(predict(load(file), data.frame(crop = c("oat", "rye"), site = "south"))$value, c(3, 1.5))
  expect_equal(unserialize(serialize(result, NULL))$factors, load(file)$factors)
  result$report(page <- tempfile(fileext = ".html"))
  expect_match(paste(readLines(page), collapse = ""), "south")
  kept <- 5
  save(kept, file = file)
  rm(kept)
  load(file)
  expect_identical(kept, 5)
})

test_that("bad input is an error with its place, and a doubt is a warning", {
  expect_error(complete(yields, value = "tons"), "\"tons\", and the columns are", class = "rankone_input_error")
  expect_error(complete(replace(yields, cbind(2, 1), NA)), "row 2.*\"site\"", class = "rankone_input_error")
  expect_error(complete(yields, tolerence = 1), "tolerance", class = "rankone_input_error")
  expect_error(load(tempfile()), "no such file", class = "rankone_input_error")
  expect_warning(complete(rbind(yields, yields)), class = "rankone_warning")
})

test_that("an array is imputed and keeps its given cells", {
  set.seed(1)
  truth <- outer(outer(runif(8), runif(8)), runif(8)) + outer(outer(runif(8), runif(8)), runif(8))
  given <- replace(truth + rnorm(512, sd = 0.005), runif(512) < 0.5, NA)
  result <- impute(given)
  expect_identical(result$status, "imputed")
  expect_lt(max(abs(result$filled - truth)), 0.1)
  expect_equal(result$filled[!is.na(given)], given[!is.na(given)])
  expect_null(result$factors)
  expect_named(impute(given, rank = 2)$factors, c("mode", "label", "term1", "term2"))
})

test_that("every form of an array is filled", {
  truth <- outer(outer(c(1, 2, 5), c(1, 3, 4, 7)), c(2, 9))
  hidden <- array(seq_along(truth) %in% c(2, 7, 18), dim(truth))
  expect_equal(complete(replace(truth, hidden, NA), by = "mode3")$filled, truth)
  result <- complete(truth * !hidden, observed = !hidden)
  expect_equal(unname(result$scale * Reduce(outer, result$vectors)), truth)
  expect_equal(fitted(result), replace(truth, hidden, NA))
  expect_error(complete(truth * !hidden, observed = hidden), "TRUE where", class = "rankone_input_error")
  expect_equal(predict(complete(rbind(c(1, 1, 2), c(1, 2, 6), c(2, 1, 5)), layout = "long"), cbind(2, 2))$value, 15)
  expect_error(fit(replace(truth, 5, 0), loss = "log"), "cell [2, 2, 1]", fixed = TRUE)
  skip_if_not_installed("Matrix")
  sparse <- Matrix::sparseMatrix(c(1, 1, 2), c(1, 2, 1), x = c(2, 6, 5), dims = c(3, 2))
  expect_equal(unname(complete(sparse)$filled), rbind(c(2, 6), c(5, 15), NA))
})

test_that("values that haven marks as missing are missing", {
  frame <- rbind(yields, data.frame(site = "south", crop = "oat", yield = 99))
  frame$yield <- structure(frame$yield, na_values = 99, class = c("haven_labelled_spss", "haven_labelled"))
  expect_equal(predict(complete(frame), frame[4, 1:2])$value, 3)
})

test_that("a result is a list of its fields", {
  result <- complete(yields)
  expect_identical(result["status"], list(status = "completed"))
  expect_named(as.list(result), names(result))
})

test_that("every option is an argument", {
  listed <- Sys.getenv("RANKONE_OPTIONS")
  skip_if(listed == "")
  options <- utils::read.table(listed, fill = TRUE, col.names = c("command", "option", "value"))
  for (command in c("complete", "fit", "impute", "reserve", "suggest")) {
    names <- chartr("-", "_", sub("^--", "", grep("^--", options$option[options$command == command], value = TRUE)))
    absent <- setdiff(names, names(formals(command)))
    expect_true(all(absent %in% c("help", "version", "json", "output", "drop_incomplete")))
  }
})
