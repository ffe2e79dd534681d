"""Branch and bound: why the rule chooses, the hints, and what is wrong with a wrong move."""

from collections.abc import Mapping, Sequence

from simplex_solver.integer import search_rules
from simplex_solver.integer.branch_and_bound import Search
from simplex_solver.integer.proofs import branches
from simplex_solver.integer.tree import Node
from simplex_solver.moves import Move
from simplex_solver.numbers import ONE, fractional_part

from ...prose import Text, Var, equals, listed, say
from .wording import at_best, bound_of, branch_formula, nodes_named, reach_of, why_no_better


def why_variable(search: Search) -> Text:
    assert search.current
    relaxation, name = search.current.relaxation, search.rule().words[0]
    values, x = relaxation.fractional(), Var(name)
    if len(values) == 1:
        return say("{x} is the only integer variable with a fractional value.", x=x)
    if search.options["branch"] == "first":
        return say("{x} is the first integer variable with a fractional value.", x=x)
    if search.options["branch"] == "half":
        told = "The fractional part of {x}, {part}, is as near to {half} as any."
        return say(told, x=x, part=fractional_part(values[name]), half=ONE / 2)
    down, up = search_rules.penalties(relaxation, name)
    if down is None or up is None:
        return say(
            "The row of {x} shows that it cannot go {way}, so one child is infeasible.",
            x=x,
            way="down" if down is None else "up",
        )
    told = "Rounding {x} costs the objective at least {down} downwards and {up} upwards. No other has a larger product."
    return say(told, x=x, down=down, up=up)


def why_node(search: Search) -> Text:
    assert search.waiting
    node = search.waiting.top.node
    if not search.waiting.rest():
        return say("Node {id} is the only one left.", id=node.id)
    order = search.options["order"]
    if order == "breadth":
        return say("Breadth first takes node {id}: no waiting node is nearer to the root.", id=node.id)
    dive = search_rules.dive(search.root)
    deep = any(live.node.depth // dive > node.depth // dive for live in search.live())
    told = "Depth first takes node {id}: no waiting node is deeper"
    if order == "best":
        told = "Best bound takes node {id}: no waiting node has a better bound than its {reach}"
    told += ", but for those put off so that one path cannot go on for ever." if deep else "."
    return say(told, id=node.id, reach=reach_of(search, node))


def why(search: Search) -> Text:
    return why_variable(search) if search.current else why_node(search)


def reason(before: Search, move: Move) -> Text:
    if move.verb == "open" and len(before.choices()) == 1:
        return ()
    if move == before.rule():
        return why(before)
    return say("That is correct, though the rule would choose otherwise. {why}", why=why(before))


def hints(search: Search) -> Sequence[Text]:
    if search.current:
        values = listed(equals(Var(name), value) for name, value in search.current.relaxation.fractional().items())
        return [
            say("Look for a variable that must be an integer, but whose value is not whole."),
            say("Here {values}.", values=values),
            say("Branch on {x}. {why}", x=Var(search.rule().words[0]), why=why(search)),
        ]
    nodes = sorted((live.node for live in search.live()), key=lambda node: node.id)
    look = say("There is no solution to beat yet, so any node that is not solved or split will do.")
    numbers = say("That leaves {nodes}.", nodes=nodes_named(node.id for node in nodes))
    if search.best:
        look = say("A node is worth opening if its bound leaves room to beat the best solution so far.")
        bounds = [say("node {id} (bound {reach})", id=node.id, reach=reach_of(search, node)) for node in nodes]
        best = bound_of(search, search.best.node)
        numbers = say("The best so far is {best}. That might be beaten by {bounds}.", best=best, bounds=listed(bounds))
    return [look, numbers, say("Open node {id}. {why}", id=search.rule().words[0], why=why(search))]


def _wrong_branch(search: Search, name: str, mistake: str) -> tuple[Text, Text]:
    x = Var(name)
    if not search.current:
        told = "A branch splits a node whose relaxation is solved and fractional, and none is open now."
        return say("Nothing to branch on."), say(told)
    node, relaxation = search.current
    value = relaxation.point()[name]
    down, up = branches(name, value)
    words = {"down": branch_formula(down), "up": branch_formula(up)}
    if mistake == "not-integer":
        told = "Splitting into {down} and {up} would lose the points in between, such as ${x} = {lost}$. They count."
        lost = down.side + (fractional_part(value) or ONE / 2)
        return say("Not {x}: it need not be an integer.", x=x), say(told, x=x, lost=lost, **words)
    told = (
        "${x} = {value}$ already. Splitting into {down} and {up} would keep the optimum of node {id} in the first "
        "child, with the same fractions and the same bound."
    )
    return say("Not {x}: its value is whole.", x=x), say(told, x=x, value=value, id=node.id, **words)


def _too_soon(search: Search) -> tuple[Text, Text]:
    node = max((live.node for live in search.live()), key=lambda node: (node.bound, -node.id))
    if not search.best:
        return say("Too soon."), say("Node {id} is not closed, so it may still hold an integer point.", id=node.id)
    told = "Node {id} is not closed: its objective is {at_best} {reach}, so it may still beat the best so far, {best}."
    best = bound_of(search, search.best.node)
    return say("Too soon."), say(told, id=node.id, at_best=at_best(search), reach=reach_of(search, node), best=best)


def mistake(search: Search, nodes: Mapping[int, Node], move: Move, name: str) -> tuple[Text, Text] | None:
    if move.verb == "branch":
        return _wrong_branch(search, move.words[0], name)
    if name == "closed-by-bound":
        node = nodes[int(move.words[0])]
        return say("Not node {id}: the bound has closed it.", id=node.id), why_no_better(search, node)
    return _too_soon(search) if name == "stopped-early" else None
