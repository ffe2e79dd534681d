"""The feasible region in two or three variables, exactly."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import combinations

from ..expression import Linear
from ..limits import check_time
from ..numbers import ONE, ZERO, Q
from ..problem import Program

Point = tuple[Q, ...]
Box = Sequence[tuple[Q, Q]]
"""The least and greatest value on each axis."""


@dataclass(frozen=True)
class Wall:
    """constant + normal · x ≥ 0"""

    constant: Q
    normal: Point

    @staticmethod
    def of(room: Linear, axes: Sequence[str]) -> "Wall":
        return Wall(room.constant, tuple([room[name] for name in axes]))

    def room(self, point: Point) -> Q:
        return sum([a * x for a, x in zip(self.normal, point, strict=True)], self.constant)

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


def _determinant(rows: Sequence[Point]) -> Q:
    if len(rows) == 2:
        return rows[0][0] * rows[1][1] - rows[0][1] * rows[1][0]
    minors = [_determinant([row[:j] + row[j + 1 :] for row in rows[1:]]) for j in range(3)]
    return rows[0][0] * minors[0] - rows[0][1] * minors[1] + rows[0][2] * minors[2]


def meeting(walls: Sequence[Wall]) -> Point | None:
    """Where as many walls as there are axes meet, by Cramer's rule."""
    if not (determinant := _determinant([wall.normal for wall in walls])):
        return None
    return tuple(
        _determinant([(*w.normal[:j], -w.constant, *w.normal[j + 1 :]) for w in walls]) / determinant
        for j in range(len(walls))
    )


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
        for index, (point, room) in enumerate(zip(polygon, rooms, strict=True)):
            last, last_room = polygon[index - 1], rooms[index - 1]
            if room * last_room < 0:
                share = last_room / (last_room - room)
                kept.append(tuple([a + share * (b - a) for a, b in zip(last, point, strict=True)]))
            if room >= 0:
                kept.append(point)
        polygon = list(dict.fromkeys(kept))
    return list(polygon)


def region(walls: Iterable[Wall], box: Box) -> list[Point]:
    """The feasible region within a rectangle, corner by corner."""
    (left, right), (bottom, top) = box
    return clip([(left, bottom), (right, bottom), (right, top), (left, top)], walls)


def section(wall: Wall, box: Box) -> list[Point]:
    """The line or plane of a wall within a box: the two ends of a segment, or the corners of a polygon in turn."""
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
