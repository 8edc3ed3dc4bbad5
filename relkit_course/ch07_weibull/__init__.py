"""Chapter 7: the Weibull law."""
