"""Chapter 3: hazard models."""
