"""The page of one step, and that of all steps."""

from collections.abc import Sequence
from dataclasses import replace

from markupsafe import Markup

from ..blocks import Block, Details, Paragraph
from ..explain import transcript
from ..explain.practice.computing import TaskExplainer
from ..prose import Open, Strong, Text, joined, say
from .practice import summary
from .run import VERDICTS, RunPage

_NO_CHOICE = "Is there any correct choice left? If there is none, the method has ended: say what it has shown."


def all_steps(page: RunPage) -> str:
    still = page.still
    sections = [
        (Markup(still.text(part.title)), Markup(still.blocks(part.blocks)), Markup(still.blocks(part.picture)))
        for part in transcript.sections(page.run, replace(page.view, computing=False), transcript.ROOM)
    ]
    return page.render("all.html", sections=sections)


def _hints(page: RunPage) -> list[Block]:
    hints: Sequence[Text] = ()
    if page.hint and page.playing:
        hints = [say(_NO_CHOICE)] if page.undeclared and not page.task else page.explainer.hints()[: page.hint]
    return [Paragraph(joined([Strong((f"Hint {n}.",)), hint]), "notice") for n, hint in enumerate(hints, 1)]


def one_step(page: RunPage) -> str:
    run, explainer = page.run, page.explainer
    ended = run.status != "open" and not page.playing
    further = explainer.further() if ended and not run.out_of_time and not page.assigned else ()
    if page.place.refusal:
        further = [replace(block, open=True) if isinstance(block, Details) else block for block in further]
    corrections = explainer.corrections() if isinstance(explainer, TaskExplainer) else []
    misleading = run.out_of_time or (page.undeclared and not page.task and run.method.name == "gomory")
    others = run.setup.other_methods if page.link else []
    return page.render(
        "step.html",
        lead=page.text(() if misleading else explainer.lead()),
        news=page.blocks(*explainer.news()),
        board=page.blocks(*transcript.board(explainer)),
        feedback=page.blocks(*page.feedback(), *corrections, *_hints(page)),
        conclusion=page.blocks(*transcript.conclusion(explainer), *further) if ended else "",
        working=page.blocks(explainer.working()),
        picture=page.blocks(*explainer.picture()) if explainer.drawable() else "",
        statement=page.blocks(*transcript.statement(explainer, opened=not run.count)),
        verdicts=VERDICTS if page.declares and page.playing and not page.task else (),
        most_hints=1 if page.task else 2 if page.assigned else 3,
        summary=summary(page) if ended and page.address.look("kind") else None,
        hand_in=page.link and dict(page.fields).get("origin", "") + page.link,
        rules=[option for option in run.method.options if option.is_rule],
        others=[(method.title, link) for method in others if (link := page.link_to(Open((), method=method.name)))],
    )
