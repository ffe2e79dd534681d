"""The student's own work: marking it, and setting more."""
