"""Chapter 1: reliability and indicators."""
