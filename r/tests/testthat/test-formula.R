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

expect_as_glm <- function(ours, theirs, newdata) {
  names <- names(coef(ours))
  expect_equal(coef(ours), coef(theirs)[names], tolerance = 1e-6)
  expect_equal(vcov(ours), vcov(theirs)[names, names, drop = FALSE], tolerance = 1e-4)
  expect_equal(tidy(ours)$p.value, unname(coef(summary(theirs))[names, 4]), tolerance = 1e-4)
  expect_equal(fitted(ours), fitted(theirs), tolerance = 1e-6)
  for (type in c("deviance", "pearson", "response", "working")) {
    expect_equal(residuals(ours, type), residuals(theirs, type), tolerance = 1e-5)
  }
  expect_equal(c(deviance(ours), nobs(ours), df.residual(ours)), c(deviance(theirs), nobs(theirs), df.residual(theirs)))
  expect_equal(predict(ours, newdata, type = "response")$value, unname(predict(theirs, newdata, type = "response")),
               tolerance = 1e-6)
}

shuffled <- transform(trade, w = runif(60, 1, 2), size = cut(km, c(0, 3, 6, 9), ordered_result = TRUE))[sample(60), ]

test_that("formulas without a bar agree with glm on shuffled rows", {
  skip_if_not_installed("statmod")
  families <- list(poisson = quasipoisson(), gamma = Gamma("log"), tweedie = statmod::tweedie(1.5, 0))
  formula <- y ~ from + factor(year) + to * z + scale(km) + offset(log(years))
  for (loss in names(families)) {
    ours <- fit(formula, shuffled, loss = loss, weight = "w")
    expect_as_glm(ours, glm(formula, families[[loss]], shuffled, w, epsilon = 1e-14, maxit = 99), shuffled[9:7, ])
  }
  expect_identical(vapply(ours$json$modes, `[[`, "", "name"), c("from", "factor(year)", "to"))
  formula <- y ~ poly(km, 2) + z + offset(z / 9)
  theirs <- glm(formula, poisson, shuffled, epsilon = 1e-14)
  ours <- suppressWarnings(fit(formula, shuffled, loss = "poisson", dispersion = 1))
  expect_equal(unname(confint(ours, level = 0.8)), unname(confint.default(theirs, level = 0.8)[-1, ]), tolerance = 1e-5)
  expect_equal(augment(ours, newdata = shuffled[1:2, ])$.fitted, unname(fitted(theirs)[1:2]))
})

test_that("factors before the bar and incomplete rows agree with glm", {
  shuffled$z[5] <- NA
  shuffled$from[8] <- NA
  formula <- y ~ size + z + to + to:km + offset(log(years)) | from
  expect_error(fit(formula, shuffled), sprintf("row %s: .*na.action", rownames(shuffled)[8]))
  for (action in c(na.omit, na.exclude)) {
    ours <- suppressWarnings(fit(formula, shuffled, loss = "poisson", na.action = action))
    theirs <- glm(y ~ size + z + to + to:km + offset(log(years)) + from, quasipoisson, shuffled,
                  na.action = action, epsilon = 1e-14)
    expect_as_glm(ours, theirs, shuffled[1:3, ])
    expect_equal(augment(ours)$.resid, unname(residuals(theirs)), tolerance = 1e-5)
  }
  expect_equal(predict(ours, shuffled[1, names(shuffled) != "years"])$value * shuffled$years[1], fitted(ours)[[1]])
  expect_equal(glance(ours)$deviance, deviance(theirs))
  grDevices::pdf(NULL)
  on.exit(grDevices::dev.off())
  expect_identical(plot(ours), ours)
  expect_gte(graphics::par("usr")[4], log10(max(shuffled$y)))
})

test_that("what the model cannot mean is refused", {
  refused <- list(y ~ km - 1, y ~ 1 | from[km], y ~ 1 | from | km ~ z, log1p(y) ~ z | from, y ~ . | from, y ~ v | from)
  for (formula in refused) {
    expect_error(fit(formula, trade), class = "rankone_input_error")
  }
  model <- fit(y ~ z + to | from, trade)
  expect_error(predict(model, data = trade), "newdata", class = "rankone_input_error")
  expect_error(predict(model, transform(trade, to = "Z")), "never saw", class = "rankone_input_error")
  for (method in c(confint, vcov, summary, tidy, fitted, residuals, coef)) {
    expect_error(method(model, cluster = ~to), "give cluster", class = "rankone_input_error")
  }
  expect_error(fit(y ~ z | from, trade, base = list(from = c("a", "b"))), "one label", class = "rankone_input_error")
  expect_error(fit(log(y) ~ 1 | from, trade, loss = "poisson"), "loss", class = "rankone_input_error")
})

test_that("indicators leave the data's columns alone, and predict as they were fitted", {
  shuffled$toB <- shuffled$w
  before <- options(contrasts = c("contr.treatment", "contr.poly"))
  on.exit(options(before))
  ours <- fit(y ~ to + size + offset(log(years)) | from, shuffled, loss = "poisson", weight = ~toB)
  theirs <- glm(y ~ to + size + offset(log(years)) + from, quasipoisson, shuffled, w, epsilon = 1e-14)
  options(contrasts = c("contr.sum", "contr.helmert"))
  expect_equal(predict(ours, shuffled, type = "response")$value, unname(fitted(theirs)), tolerance = 1e-6)
  expect_equal(weights(ours), weights(theirs))
  expect_identical(augment(ours)$toB, shuffled$w)
  shuffled$to[2] <- NA
  expect_identical(is.na(predict(ours, shuffled[1:3, ])$value), c(FALSE, TRUE, FALSE))
  expect_silent(plain <- fit(y ~ z, shuffled, loss = "poisson"))
  expect_equal(sigma(plain), sqrt(deviance(plain) / 58))
  expect_error(fit(y ~ z, shuffled, weights = w), "weight = ~w", class = "rankone_input_error")
})
