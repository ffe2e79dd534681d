"""The mathematics of Simplex Tutor: exact, step by step, and usable on its own."""

from .errors import BadInput, BadMove, Mistake, Refusal, TooLarge
from .events import Event
from .formats import read
from .run import Run, solve

__all__ = ["BadInput", "BadMove", "Event", "Mistake", "Refusal", "Run", "TooLarge", "read", "solve"]
