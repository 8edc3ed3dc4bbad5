"""Chapter 15: maintenance and availability."""
