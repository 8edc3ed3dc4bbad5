"""Chapter 12: complex structures."""
