"""The places where a node can stand, and how the straight lines between them meet.

Sets of places and of lines are the bits of integers, so that a layout can try many thousands of moves.
"""

import math
from dataclasses import dataclass
from functools import cache

COLUMN, ROW = 105, 52
CLEARANCE = 31
"""A line that passes nearer than this to the middle of a node seems to touch it."""
SHARP = math.radians(21)


@dataclass(frozen=True, slots=True)
class Segment:
    bit: int
    length: float
    across: int
    """How many columns it leads to the right."""
    grazed: int
    """The places that it passes too near."""
    crossed: int
    """The lines that it crosses."""
    alongside: int
    """The lines that leave one of its ends in nearly its direction."""


class Lattice:
    def __init__(self, columns: int, rows: int, bulge: int) -> None:
        """`bulge` is how much further than a round one a node reaches to each side."""
        self.columns, self.rows, self.size, self.bulge = columns, rows, columns * rows, bulge
        self.points = [complex(COLUMN * (p // rows), ROW * (p % rows)) for p in range(self.size)]
        places = range(self.size)
        self.crowded = [sum(1 << q for q in places if 0 < abs(z - self.points[q]) < 1.5 * ROW) for z in self.points]
        self.passing = [0] * self.size
        """The lines that pass too near each place."""
        left = [[self._left(a, b) for b in places] for a in places]
        fans = [[self._fan(a, b) for b in places] for a in places]
        self.segments: list[list[Segment]] = [[] for _ in places]
        for a in places:
            self.segments[a] = [self._segment(a, b, left, fans[a][b] | fans[b][a]) for b in places]

    def _bit(self, a: int, b: int) -> int:
        return 1 << (a * self.size + b)

    def _left(self, a: int, b: int) -> int:
        start, turn = self.points[a], (self.points[b] - self.points[a]).conjugate()
        return sum([1 << p for p, z in enumerate(self.points) if ((z - start) * turn).imag > 0])

    def _fan(self, a: int, b: int) -> int:
        start, turn, slope = self.points[a], (self.points[b] - self.points[a]).conjugate(), math.tan(SHARP)
        near = [p for p, z in enumerate(self.points) if abs((w := (z - start) * turn).imag) < slope * w.real]
        return sum([1 << p for p in near if p != b]) << (a * self.size)

    def _segment(self, a: int, b: int, left: list[list[int]], alongside: int) -> Segment:
        across = b // self.rows - a // self.rows
        if b < a:
            twin = self.segments[b][a]
            return Segment(twin.bit, twin.length, across, twin.grazed, twin.crossed, alongside)
        start, span = self.points[a], self.points[b] - self.points[a]
        bit, length, grazed, crossed = self._bit(a, b) | self._bit(b, a), abs(span), 0, 0
        clearance = CLEARANCE + self.bulge * abs(span.imag) / (length or 1)
        for p, z in enumerate(self.points if length else ()):
            seen = (z - start) / span
            if p not in (a, b) and 0 < seen.real < 1 and abs(seen.imag) * length < clearance:
                grazed |= 1 << p
                self.passing[p] |= self._bit(a, b)
            if left[a][b] >> p & 1:
                crossed |= (left[b][a] & left[p][a] & left[b][p]) << (p * self.size)
        return Segment(bit, length, across, grazed, crossed, alongside)


@cache
def lattice(columns: int, rows: int, bulge: int) -> Lattice:
    return Lattice(columns, rows, bulge)
