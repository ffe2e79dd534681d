"""What the explainers of methods on a graph share."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import TypeVar

from simplex_solver.errors import TooLarge
from simplex_solver.events import Tried
from simplex_solver.formats.algebra.writing import write_program
from simplex_solver.moves import Move
from simplex_solver.networks.network import Network
from simplex_solver.problem import Program
from simplex_solver.state import State

from ...blocks import Block, Offers
from ...figure import Figure
from ...prose import Open, Text, say
from ..base import Explainer
from .drawing import Look, draw, fits
from .listing import MOST_ROWS, listing

S = TypeVar("S", bound=State)
NARROW = 520
"""A wider figure cannot be read beside the board."""


def as_program(build: Callable[[], Program], title: str, method: str | None = None) -> list[Block]:
    """The offer to open a problem as a linear program, unless it is too large for one."""
    try:
        text = f"# {title}\n{write_program(build())}"
    except TooLarge:
        return []
    return [Offers([Open(say("Open as a linear program"), text, method)])]


def is_narrow(blocks: Sequence[Block]) -> bool:
    return all(isinstance(block, Figure) and block.width <= NARROW for block in blocks)


class GraphExplainer(Explainer[S]):
    @property
    def network(self) -> Network:
        assert isinstance(self.state.problem, Network)
        return self.state.problem

    @property
    def is_open(self) -> bool:
        return self.state.status == "open"

    def drawable(self) -> bool:
        return len(self.network.nodes) <= self.view.largest and len(self.network.arcs) <= MOST_ROWS

    def graph(
        self,
        nodes: Mapping[str, Look],
        arcs: Sequence[Look | None],
        description: str,
        labels: Iterable[Text] = (),
        notes: Iterable[Text] = (),
        shown: Network | None = None,
    ) -> list[Block]:
        """The picture, or tables if it would be too crowded. `shown` has other arcs between the same nodes."""
        network = shown or self.network
        if not fits(self.network):
            return listing(network, nodes, arcs, description)
        return [draw(network, nodes, arcs, description, labels=labels, notes=notes, like=self.network)]

    def mistake(self, tried: Tried) -> tuple[Text, Text]:
        move = Move.parse(tried.move)
        if move.verb == "claim":
            return say("Not so fast."), (tried.message,)
        return self.diagnose(tried.mistake, move) or super().mistake(tried)

    def diagnose(self, mistake: str, move: Move) -> tuple[Text, Text] | None:
        """A headline and the numbers, where there is more to say than the solver's message."""
        return None
