"""Chapter 14: case studies."""
