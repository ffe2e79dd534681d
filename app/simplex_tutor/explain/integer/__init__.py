"""Explainers of the methods for integer programs."""
