"""Chapter 10: series, parallel and voting."""
