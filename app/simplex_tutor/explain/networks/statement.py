"""A network as a problem: what is asked, and a table of its arcs."""

from collections.abc import Callable, Sequence

from simplex_solver.networks.network import Arc, Network
from simplex_solver.numbers import Q

from ...blocks import Block, Details, Grid, Paragraph, cell, paragraph
from ...prose import Text, counted, say
from .drawing import arc_key
from .naming import amount, arc_name

Column = tuple[str, Callable[[Arc], Q | None]]
MOST_ROWS = 200


def statement(network: Network, task: Text, *columns: Column) -> list[Block]:
    """Each column is a heading, and what it shows of an arc."""
    noun = "arc" if any(arc.directed for arc in network.arcs) else "edge"
    size = say("{nodes} and {arcs}", nodes=counted(len(network.nodes), "node"), arcs=counted(len(network.arcs), noun))
    arcs = network.arcs[:MOST_ROWS]
    rows = [[cell(arc_name(arc), "left", header=True), *(cell(amount(of(arc))) for _, of in columns)] for arc in arcs]
    head = [cell(noun, "left"), *(cell(title) for title, _ in columns)]
    keys: Sequence[str | None] = [None, *map(arc_key, range(len(arcs)))]
    blocks: list[Block] = [Grid([head, *rows], title=f"The {noun}s", head=1, rules=[1], keys=keys)]
    if left := len(network.arcs) - len(arcs):
        blocks.append(paragraph("{left} more are not listed.", "soft", left=left))
    return [Paragraph(task), Details(size, blocks, open=len(arcs) <= 6)]
