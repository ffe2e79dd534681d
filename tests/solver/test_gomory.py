from itertools import product

import pytest

from simplex_solver import Mistake, solve
from simplex_solver.expression import Linear
from simplex_solver.integer import gomory
from simplex_solver.numbers import Q
from support import assert_agrees_with_highs, random_program, wander

# Winston, Operations Research, section 9.8, whose first cut is 3x1 + 2x2 <= 15.
TELFA = "max 8x1 + 5x2\nx1 + x2 <= 6\n9x1 + 5x2 <= 45\nx1, x2 >= 0\nx1, x2 integer"


def integer_points(problem):
    for values in product(range(-3, 7), repeat=len(problem.names)):
        point = dict(zip(problem.names, map(Q, values), strict=True))
        items = [(v, point[v.name]) for v in problem.variables] + [(c, c.left.at(point)) for c in problem.constraints]
        if all((i.lower is None or i.lower <= x) and (i.upper is None or x <= i.upper) for i, x in items):
            yield point


def test_the_cut_is_the_printed_one():
    run = solve(TELFA, moves=["next"] * 4 + ["cut x1"])
    assert [e.restated for e in run.events if e.kind == "cut"] == [Linear(Q(15), {"x1": -3, "x2": -2})]
    assert run.solution == {"x1": 5, "x2": 0}


@pytest.mark.parametrize("seed", range(80))
def test_any_cuts_keep_every_integer_point_and_reach_the_optimum(seed):
    run = wander(
        random_program(seed, integer=True, most=3), "gomory", {"cut": ["half", "first", "largest"][seed % 3]}, seed
    )
    assert_agrees_with_highs(run)
    cuts = [event.restated for event in run.events if event.kind.startswith("cut")]
    assert all(cut.at(point) >= 0 for point in integer_points(run.problem) for cut in cuts)


@pytest.mark.parametrize("seed", range(80))
def test_the_lexicographic_method_ends_by_itself(seed, monkeypatch):
    monkeypatch.setattr(gomory, "SIMPLE_CUTS", 1)
    assert_agrees_with_highs(
        solve(random_program(seed, integer=True, most=4), options={"minimize": ["keep", "negate"][seed % 2]})
    )


def test_an_unbounded_relaxation_needs_an_integer_point():
    assert solve("max x1\n2x1 - 2x2 <= 1\nx1, x2 integer").status == "unbounded"
    assert solve("max x1\n2x1 - 2x2 = 1\nx1, x2 integer").status == "infeasible"
    assert solve("max x1\n1 <= 3x1 - 3x2 <= 2\nx1, x2 integer").status == "infeasible"


def test_z_gives_a_cut_only_where_it_is_an_integer():
    assert "cut z" in solve(TELFA, moves=["next"] * 4, finish=False).choices
    with pytest.raises(Mistake, match="need not be an integer"):
        solve(TELFA.replace("8x1", "15/2 x1"), moves=["next"] * 4 + ["cut z"])
