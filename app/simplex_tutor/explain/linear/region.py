"""The feasible region of a program in two variables, as a plot to draw on."""

from collections.abc import Iterable, Sequence
from functools import lru_cache
from itertools import product

from simplex_solver.linear import geometry
from simplex_solver.linear.geometry import Point, Wall
from simplex_solver.numbers import ONE, ZERO, Q, ceiling, floor

from ...prose import Formula, Op, Var
from ..plot import Plot, span
from .statement import commas

LATTICE = 700
"""More integer points than this would be a grey blur."""
FAR = 3
"""A crossing of two lines is kept in view if it is within this many widths of the region."""


@lru_cache(maxsize=512)
def landmarks(walls: tuple[Wall, ...], dimension: int) -> tuple[list[Point], list[Point]]:
    """The region's corners; and the points that a picture of it should hold, so that it stays put from step to step."""
    origin = (ZERO,) * dimension
    axes = geometry.box_walls([(ZERO, ZERO)] * dimension)[::2]
    corners = geometry.corners(walls)
    crossings = geometry.crossings(list(dict.fromkeys([*walls, *axes])))
    feasible = [point for point in crossings if geometry.inside(walls, point)]
    core = [origin, *(feasible or crossings)]
    ranges = [(min(values), max(values)) for values in zip(*core, strict=True)]
    signs = [wall for wall in axes if wall in walls]

    def near(point: Point) -> bool:
        return all(a == b or abs(2 * x - a - b) <= FAR * (b - a) for x, (a, b) in zip(point, ranges, strict=True))

    # What stays feasible far beyond every corner is unbounded, and needs room to show it.
    wide = [(a - 2 * (b - a or ONE), b + 2 * (b - a or ONE)) for a, b in ranges]
    beyond = geometry.corners([*walls, *geometry.box_walls(wide)]) if feasible else []
    outwards = [
        tuple(
            min(max(x, a - (b - a or 4 * ONE) * 2 / 3), b + (b - a or 4 * ONE) * 2 / 3)
            for x, (a, b) in zip(p, ranges, strict=True)
        )
        for p in beyond
    ]
    around = [p for p in crossings if near(p) and geometry.inside(signs, p)] if dimension == 2 or not feasible else []
    return corners, [origin, *feasible, *around, *outwards]


def window(walls: Sequence[Wall], dimension: int, points: Iterable[Point] = ()) -> list[tuple[Q, Q]]:
    return [span(values) for values in zip(*landmarks(tuple(walls), dimension)[1], *points, strict=True)]


def empty_plot(walls: Sequence[Wall], axes: Sequence[str], points: Iterable[Point] = (), whole: bool = False) -> Plot:
    """Axes that hold the region of these walls, and the points."""
    x, y = window(walls, 2, points)
    return Plot(x, y, (Var(axes[0]), Var(axes[1])), (whole, whole))


def lattice(plot: Plot, walls: Sequence[Wall]) -> None:
    """The integer points, with the feasible ones larger."""
    ranges = [(int(ceiling(low)), int(floor(high)) + 1) for low, high in plot.box]
    if 0 < (ranges[0][1] - ranges[0][0]) * (ranges[1][1] - ranges[1][0]) <= LATTICE:
        for x, y in product(range(*ranges[0]), range(*ranges[1])):
            feasible = geometry.inside(walls, (Q(x), Q(y)))
            plot.dot((Q(x), Q(y)), "good" if feasible else "struck", 2.4 if feasible else 1.1)


def coordinates(point: Point) -> Formula:
    return Formula((Op("("), commas(point), Op(")")))
