library(testthat)
library(rankone)

test_check("rankone")
