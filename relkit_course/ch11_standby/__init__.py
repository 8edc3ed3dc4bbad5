"""Chapter 11: standby and spares."""
