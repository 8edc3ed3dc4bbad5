"""Chapter 13: fault trees."""
