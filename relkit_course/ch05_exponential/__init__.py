"""Chapter 5: the exponential law."""
