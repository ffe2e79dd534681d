"""Methods on networks."""
