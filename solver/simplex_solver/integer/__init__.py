"""Methods for integer programs."""
