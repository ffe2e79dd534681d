"""Methods on networks, drawn on the graph."""
