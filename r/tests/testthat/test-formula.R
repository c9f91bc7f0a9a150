set.seed(1)
trade <- expand.grid(from = letters[1:5], to = LETTERS[1:4], year = 2021:2023)
trade$km <- runif(60, 1, 9)
trade$z <- rnorm(60)
trade$years <- runif(60, 1, 3)
trade$y <- rpois(60, 40 * trade$years / trade$km) + 1

test_that("a Poisson formula agrees with glm", {
  ours <- fit(y ~ log(km) + z^2 + km:z + offset(log(years)) | from + to^year, trade, loss = "poisson")
  theirs <- glm(y ~ log(km) + I(z^2) + km:z + from + interaction(to, year), quasipoisson, trade,
                offset = log(years), epsilon = 1e-13)
  names <- c("log(km)", "I(z^2)", "km:z")
  expect_equal(coef(ours), coef(theirs)[names], tolerance = 1e-7)
  expect_equal(ours$coefficients$standardError, unname(sqrt(diag(vcov(theirs)))[names]), tolerance = 1e-5)
  expect_equal(predict(ours, trade[5:3, ])$value * trade$years[5:3], unname(fitted(theirs)[5:3]), tolerance = 1e-7)
})

test_that("a logged value agrees with lm", {
  ours <- fit(log(y) ~ z + I(km > 5) | from + year, data = trade)
  theirs <- lm(log(y) ~ z + I(km > 5) + from + factor(year), trade)
  expect_equal(unname(confint(ours)), unname(confint(theirs)[2:3, ]), tolerance = 1e-7)
  expect_identical(rownames(confint(ours, "z")), "z")
})

test_that("groups and a base have their labels", {
  grouped <- fit(y ~ z | from + to, trade, by = ~year, loss = "poisson", base = list(to = "B"))
  alone <- glm(y ~ z + from + relevel(to, "B"), poisson, trade[trade$year == 2022, ])
  expect_equal(coef(grouped)[["2022 / z"]], coef(alone)[["z"]], tolerance = 1e-6)
  factors <- grouped$factors
  expect_equal(factors$factor[factors$year == 2022 & factors$label %in% "A"], exp(coef(alone)[[7]]), tolerance = 1e-6)
})

test_that("what the model cannot mean is refused", {
  k <- 2
  trade$dose <- factor(trade$year)
  refused <- list(
    y ~ km, y ~ scale(z) | from, y ~ factor(year) | from, y ~ to | from, y ~ 1 | from[km], y ~ offset(z) | from,
    y ~ 1 | from | km ~ z, log1p(y) ~ z | from, y ~ dose | from, y ~ as.numeric(dose) | from, y ~ I(z * k) | from,
    y ~ . | from
  )
  for (formula in refused) {
    expect_error(fit(formula, trade), class = "rankone_input_error")
  }
  expect_error(predict(fit(y ~ z | from, trade), data = trade), "newdata", class = "rankone_input_error")
  expect_error(fit(log(y) ~ 1 | from, trade, loss = "poisson"), "loss", class = "rankone_input_error")
})
