"""Where a click leads: from the fields of the page's form to a run, and to its own address."""

import re
from dataclasses import dataclass
from itertools import count

from simplex_solver.errors import Refusal
from simplex_solver.events import Claimed
from simplex_solver.frozen import changed
from simplex_solver.moves import split_moves
from simplex_solver.run import Run

from ..explain import explain
from ..explain.slides import reveals
from ..links import Address, Fields, check_version
from ..replay import replay


@dataclass(frozen=True)
class Place:
    run: Run
    address: Address
    refusal: Refusal | None = None
    """A move that could not be played; the run stops before it."""


def arrive(fields: Fields) -> Place:
    """Besides an address, a form can send `ask` with each `answer`, and `upto`, the number of moves to keep.

    `back` is the projector's `upto`: it arrives at the last reveal of that step.
    """
    check_version(fields)
    given, last = Address.parse(fields), dict(fields)
    moves = list(given.moves)
    if "ask" in last:
        moves.append(_fill(last["ask"], [value for name, value in fields if name == "answer"]))
    elif moves:
        moves[-1:] = split_moves(moves[-1])
    if moves and moves[-1].startswith("show "):
        given = given.looking(show=moves.pop().removeprefix("show "))
    if moves[-1:] in (["next"], ["finish"]):
        # In an assignment the rule's buttons are off. Elsewhere the rule also says when it has finished.
        moves, given = (moves[:-1], given) if given.look("student") else (moves, given.looking(verdict=""))

    replayed = replay(changed(given, moves=tuple(moves)))
    run, played = replayed.run, list(replayed.moves)
    if (upto := last.get("upto", last.get("back", ""))).isdecimal() and len(upto) < 9:
        run = next(step for step in run.backwards() if step.count <= int(upto))
        del played[run.count :]
        given = given.looking(hint=str(reveals(explain(run, given.view))[-1])) if "back" in last else given
    if run.status == "open" and not explain(run, given.view).drawable():
        run = run.finish()
        played = run.moves
    if run.status == "open" or any(isinstance(event, Claimed) for event in run.happened):
        given = given.looking(verdict="")
    return Place(run, changed(Address.of(given.problem, run, played), looks=given.looks), replayed.refusal)


def _fill(move: str, answers: list[str]) -> str:
    turns = count()

    def answer(found: re.Match[str]) -> str:
        index = int(found[1]) if found[1] else next(turns)
        return answers[index].strip() if index < len(answers) else ""

    # Each answer is used once, so a move is never much longer than the request.
    return re.sub(r"\{([0-9]{0,4})\}", answer, move) if _once_each(move) else move


def _once_each(move: str) -> bool:
    numbers = re.findall(r"\{([0-9]{1,4})\}", move)
    return len(set(map(int, numbers))) == len(numbers)
