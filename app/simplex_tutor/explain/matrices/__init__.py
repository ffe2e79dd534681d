"""The methods that work on matrices."""
