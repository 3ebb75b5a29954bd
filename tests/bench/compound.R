# The 0.999-quantile of Poisson(100) log-normal(0, 2) losses by Panjer's recursion in actuar:
#   Rscript compound.R STEP
# The recursion is told to stop at the quantile, and the severity's grid ends just past it.
suppressMessages(library(actuar))
step <- as.numeric(commandArgs(TRUE)[1])
quantile999 <- function() {
  masses <- discretize(plnorm(x, 0, 2), 0, 6000, step, method = "unbiased", lev = levlnorm(x, 0, 2))
  total <- suppressWarnings(aggregateDist("recursive", model.freq = "poisson", model.sev = masses,
    lambda = 100, x.scale = step, tol = 0.99e-3, maxit = 1e7))
  unname(quantile(total, 0.999))
}
seconds <- system.time(value <- quantile999())[["elapsed"]]
cat(sprintf('{"value": %.6f, "seconds": %.4f}\n', value, seconds))
