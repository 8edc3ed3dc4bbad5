"""The textbook methods, worked as a student would, for systems small enough to follow."""
