"""The page of one step, and that of all steps."""

from dataclasses import replace
from typing import Any

from markupsafe import Markup

from simplex_solver.errors import Refusal
from simplex_solver.formats import title
from simplex_solver.limits import grace
from simplex_solver.methods import fitting

from ..blocks import Block, Details, Paragraph
from ..explain import explain, transcript
from ..explain.base import Explainer
from ..explain.notation import NOTATIONS
from ..links import LOOKS, Address, Fields
from ..prose import Button, Open, Strong, Text, joined
from ..render.html import Controls, Html
from ..render.plain import Plain
from .place import Place, arrive
from .reply import Reply, hidden, render
from .start import editor_page
from .trail import before_last_move, trail

ROOM = 40_000
"""How many numbers the page of all steps may draw."""


def step_page(fields: Fields) -> Reply:
    if (given := Address.parse(fields)).look("view") == "edit":
        return editor_page(given)
    try:
        place = arrive(fields)
    except Refusal as refusal:
        return editor_page(given, refusal)
    with grace():
        page = StepPage(place, fields)
        return Reply(page.render(), 422 if place.refusal else 200, page.link)


class StepPage:
    def __init__(self, place: Place, fields: Fields) -> None:
        self.place, self.run, self.address = place, place.run, place.address
        self.link = self.address.link()
        self.hint = int(self.address.look("hint"))
        self.watching = self.address.look("level") == "watch"
        self.explainer = self.explain()
        self.hidden = hidden(self.address.fields(passing=False))
        self.method = "get" if self.link else "post"
        controls = Controls(
            self.link_to,
            f'<form action="solve" method="{self.method}">{self.hidden}',
            choosing=not self.watching,
            tried={tried.move for tried in self.explainer.tries},
            answers=[value for name, value in fields if name == "answer"],
            asked=dict(fields).get("ask", "") if place.refusal else "",
        )
        decimals = self.address.look("numbers") == "decimals"
        self.html, self.still, self.plain = Html(decimals, controls), Html(decimals), Plain(decimals)

    def explain(self) -> Explainer[Any]:
        explainer = explain(self.run, self.place.view)
        state = self.run.state
        explainer.view = replace(
            explainer.view,
            numbers=self.hint >= 2 or self.watching or bool(explainer.tries),
            upcoming=state.rule() if self.hint >= 3 and state.status == "open" else None,
        )
        return explainer

    def link_to(self, other: Open) -> str | None:
        problem = self.address.problem if other.problem is None else other.problem
        address = Address(problem, other.method or "", other.options, tuple(other.moves), self.address.looks)
        return address.looking(hint="", show="").link()

    def text(self, text: Text) -> Markup:
        return Markup(self.html.text(text))

    def blocks(self, *blocks: Block | None) -> Markup:
        return Markup(self.html.blocks(filter(None, blocks)))

    def feedback(self) -> list[Block]:
        """What answers the last click: a refusal, a wrong move, a hint, or why the move was right."""
        explainer, blocks = self.explainer, list[Block]()
        if self.place.refusal:
            blocks.append(
                Paragraph((Strong(("That move cannot be played.",)), " ", self.place.refusal.message), "wrong")
            )
        elif explainer.tries and self.run.happened[0] is (tried := explainer.tries[0]):
            anyway = [Button((explainer.anyway(),), tried.anyway)] if tried.anyway else []
            blocks.append(Paragraph(joined([transcript.mistake(explainer, tried), *anyway]), "wrong"))
        elif not self.hint and (reason := explainer.reason()):
            blocks.append(Paragraph(reason if explainer.crumb() is None else ("Last move: ", *reason), "soft"))
        if self.hint and self.playing:
            hints = explainer.hints()[: self.hint]
            blocks += [Paragraph(joined([Strong((f"Hint {n + 1}.",)), hint]), "notice") for n, hint in enumerate(hints)]
        return blocks

    @property
    def playing(self) -> bool:
        return self.run.status not in ("cycling", "limit") and bool(self.run.state.choices())

    def context(self) -> dict[str, object]:
        run, explainer, address = self.run, self.explainer, self.address
        question = transcript.question(explainer)
        problem = run.setup.reading.problem
        return {
            "page": self,
            "address": address,
            "run": run,
            "explainer": explainer,
            "title": title(address.problem) or run.method.title,
            "question": self.text(question),
            "spoken": self.plain.text(question),
            "hidden": Markup(self.hidden),
            "levels": sorted(LOOKS["level"], key=["watch", "choose", "compute"].index),
            "notations": NOTATIONS,
            "trail": trail(run, self.place.view),
            "undo": before_last_move(run),
            "rules": [option for option in run.method.options if option.is_rule],
            "others": [
                (method.title, link)
                for method in (fitting(problem) if self.link else [])
                if method is not run.method and (link := self.link_to(Open((), method=method.name)))
            ],
        }

    def render(self) -> str:
        explainer, context = self.explainer, self.context()
        if self.address.look("view") == "all":
            sections = [
                (
                    Markup(self.still.text(s.title)),
                    Markup(self.still.blocks(s.blocks)),
                    Markup(self.still.blocks(s.picture)),
                    s.run,
                )
                for s in transcript.sections(self.run, self.place.view, ROOM)
            ]
            return render("all.html", sections=sections, **context)
        ended = self.run.status != "open" and not self.playing
        further = explainer.further() if ended and self.run.status != "limit" else ()
        if self.place.refusal:
            further = [replace(block, open=True) if isinstance(block, Details) else block for block in further]
        return render(
            "step.html",
            lead=self.text(() if self.run.out_of_time else explainer.lead()),
            news=self.blocks(*explainer.news()),
            board=self.blocks(*transcript.board(explainer)),
            feedback=self.blocks(*self.feedback()),
            conclusion=self.blocks(*transcript.conclusion(explainer), *further) if ended else "",
            working=self.blocks(explainer.working()),
            picture=self.blocks(*explainer.picture()) if explainer.drawable() else "",
            statement=self.blocks(*transcript.statement(explainer, opened=not self.run.count)),
            **context,
        )
