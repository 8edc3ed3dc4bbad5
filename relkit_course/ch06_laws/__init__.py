"""Chapter 6: normal, lognormal and gamma."""
