"""Chapter 4: binomial and Poisson."""
