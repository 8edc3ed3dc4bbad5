"""Chapter 8: Weibull paper."""
