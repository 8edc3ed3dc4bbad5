"""Chapter 16: your own data."""
