"""Chapter 9: censored life tests."""
