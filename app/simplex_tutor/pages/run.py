"""What all the pages of a run share."""

from dataclasses import replace
from typing import Any

from markupsafe import Markup

from simplex_solver.formats import title

from ..blocks import Block, Paragraph
from ..explain import explain, transcript
from ..explain.base import Explainer
from ..explain.notation import NOTATIONS
from ..links import PASSING, Address, Fields
from ..prose import Button, Open, Strong, Text, joined
from ..render.html import Controls, Html
from ..render.plain import Plain
from .place import Place
from .reply import hidden, render
from .trail import before_last_move, trail

LEVELS = ("watch", "choose", "compute")


class RunPage:
    def __init__(self, place: Place, fields: Fields) -> None:
        self.place, self.run, self.address = place, place.run, place.address
        self.fields = fields
        self.link = self.address.link()
        self.hint = int(self.address.look("hint"))
        self.presenting = self.address.look("view") == "present"
        self.watching = self.address.look("level") == "watch" and not self.presenting
        self.view = replace(self.address.view, computing=False) if self.presenting else self.address.view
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
        explainer, state = explain(self.run, self.view), self.run.state
        explainer.view = replace(
            explainer.view,
            numbers=self.hint >= 2 or self.watching or bool(explainer.tries),
            upcoming=state.rule() if self.hint >= 3 and state.status == "open" else None,
        )
        return explainer

    def link_to(self, other: Open) -> str | None:
        problem = self.address.problem if other.problem is None else other.problem
        address = Address(problem, other.method or "", other.options, tuple(other.moves), self.address.looks)
        return address.looking(**dict.fromkeys(PASSING, "")).link()

    def text(self, text: Text) -> Markup:
        return Markup(self.html.text(text))

    def blocks(self, *blocks: Block | None) -> Markup:
        return Markup(self.html.blocks(filter(None, blocks)))

    def feedback(self) -> list[Block]:
        """What answers the last click: a refusal, a wrong move, or why the move was right."""
        explainer = self.explainer
        if refusal := self.place.refusal:
            return [Paragraph((Strong(("That move cannot be played.",)), " ", refusal.message), "wrong")]
        if explainer.tries and self.run.happened[0] is (tried := explainer.tries[0]):
            anyway = [Button((explainer.anyway(),), tried.anyway)] if tried.anyway else []
            return [Paragraph(joined([transcript.mistake(explainer, tried), *anyway]), "wrong")]
        if (self.presenting or not self.hint) and (reason := explainer.reason()):
            return [Paragraph(reason if explainer.crumb() is None else ("Last move: ", *reason), "soft")]
        return []

    @property
    def playing(self) -> bool:
        return self.run.status not in ("cycling", "limit") and bool(self.run.state.choices())

    def render(self, template: str, **more: object) -> str:
        run, address = self.run, self.address
        question = transcript.question(self.explainer)
        context = {
            "page": self,
            "address": address,
            "run": run,
            "explainer": self.explainer,
            "title": title(address.problem) or run.method.title,
            "question": self.text(question),
            "spoken": self.plain.text(question),
            "hidden": Markup(self.hidden),
            "levels": LEVELS,
            "notations": NOTATIONS,
            "trail": trail(run, self.view),
            "undo": before_last_move(run),
        }
        return render(template, **context | more)
