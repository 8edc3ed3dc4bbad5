"""Chapter 2: hazard and the bathtub curve."""
