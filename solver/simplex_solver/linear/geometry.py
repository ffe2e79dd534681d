"""The feasible region in two or three variables, exactly."""

from collections.abc import Iterable, Sequence
from functools import lru_cache
from itertools import combinations
from operator import mul
from typing import NamedTuple

from ..expression import Linear
from ..limits import check_time
from ..numbers import ONE, ZERO, Q
from ..problem import Program

Point = tuple[Q, ...]
Box = Sequence[tuple[Q, Q]]
"""The least and greatest value on each axis."""


class Wall(NamedTuple):
    """constant + normal · x ≥ 0"""

    constant: Q
    normal: Point

    @staticmethod
    def of(room: Linear, axes: Sequence[str]) -> "Wall":
        return Wall(room.constant, tuple([room[name] for name in axes]))

    def room(self, point: Point) -> Q:
        return sum(map(mul, self.normal, point), self.constant)

    def flipped(self) -> "Wall":
        return Wall(-self.constant, tuple(-a for a in self.normal))


def walls_of(problem: Program) -> list[Wall]:
    """One for each side of each constraint, and then of each variable."""
    items = [(c.left, c.lower, c.upper) for c in problem.constraints]
    items += [(Linear.of(v.name), v.lower, v.upper) for v in problem.variables]
    return [
        Wall.of(left.minus(Linear(side)).times(sign), problem.names)
        for left, lower, upper in items
        for side, sign in ((upper, -ONE), (lower, ONE))
        if side is not None
    ]


def box_walls(box: Box) -> list[Wall]:
    units = [tuple(ONE if i == j else ZERO for j in range(len(box))) for i in range(len(box))]
    return [
        w for unit, (low, high) in zip(units, box, strict=True) for w in (Wall(-low, unit), Wall(-high, unit).flipped())
    ]


def _cross(u: Point, v: Point) -> Point:
    return u[1] * v[2] - u[2] * v[1], u[2] * v[0] - u[0] * v[2], u[0] * v[1] - u[1] * v[0]


def meeting(walls: Sequence[Wall]) -> Point | None:
    """Where as many walls as there are axes meet, by Cramer's rule."""
    if len(walls) == 2:
        (a, b), (c, d) = walls[0].normal, walls[1].normal
        cofactors: list[Point] = [(d, -c), (-b, a)]
    else:
        u, v, w = walls[0].normal, walls[1].normal, walls[2].normal
        cofactors = [_cross(v, w), _cross(w, u), _cross(u, v)]
    if not (determinant := sum(map(mul, walls[0].normal, cofactors[0]), ZERO)):
        return None
    constants = [wall.constant for wall in walls]
    return tuple([-sum(map(mul, constants, axis), ZERO) / determinant for axis in zip(*cofactors, strict=True)])


def crossings(walls: Sequence[Wall]) -> list[Point]:
    """Every basic solution, feasible or not."""
    found = []
    for group in combinations(walls, len(walls[0].normal)) if walls else ():
        check_time()
        found.append(meeting(group))
    return [point for point in dict.fromkeys(found) if point is not None]


def inside(walls: Iterable[Wall], point: Point) -> bool:
    return all(wall.room(point) >= 0 for wall in walls)


def corners(walls: Sequence[Wall]) -> list[Point]:
    return [point for point in crossings(walls) if inside(walls, point)]


def clip(polygon: Sequence[Point], walls: Iterable[Wall]) -> list[Point]:
    """The part of a convex polygon within the walls: it may be a segment, a point or nothing."""
    for wall in walls:
        rooms, kept = [wall.room(point) for point in polygon], []
        if min(rooms, default=ZERO) >= 0:
            continue
        for index, (point, room) in enumerate(zip(polygon, rooms, strict=True)):
            last, last_room = polygon[index - 1], rooms[index - 1]
            if room * last_room < 0:
                share = last_room / (last_room - room)
                kept.append(tuple([a + share * (b - a) for a, b in zip(last, point, strict=True)]))
            if room >= 0:
                kept.append(point)
        polygon = list(dict.fromkeys(kept))
    return list(dict.fromkeys(polygon))


def region(walls: Iterable[Wall], box: Box) -> list[Point]:
    """The feasible region within a rectangle, corner by corner."""
    (left, right), (bottom, top) = box
    return clip([(left, bottom), (right, bottom), (right, top), (left, top)], walls)


def section(wall: Wall, box: Box) -> list[Point]:
    """The line or plane of a wall within a box: the two ends of a segment, or the corners of a polygon in turn."""
    return list(_section(wall, tuple(box)))


@lru_cache(maxsize=4096)
def _section(wall: Wall, box: tuple[tuple[Q, Q], ...]) -> list[Point]:
    if not any(wall.normal):
        return []
    solved = next(axis for axis, a in enumerate(wall.normal) if a)
    others = [side for axis, side in enumerate(box) if axis != solved]
    flat = [(x,) for x in others[0]] if len(others) == 1 else region([], others)

    def lifted(rest: Point) -> Point:
        value = -wall.room((*rest[:solved], ZERO, *rest[solved:])) / wall.normal[solved]
        return (*rest[:solved], value, *rest[solved:])

    return clip([lifted(point) for point in flat], box_walls(box)[2 * solved : 2 * solved + 2])


def face(wall: Wall, walls: Sequence[Wall], box: Box) -> list[Point]:
    """Where a wall touches the region."""
    return clip(section(wall, box), walls)
