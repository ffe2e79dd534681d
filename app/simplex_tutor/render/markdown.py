"""Blocks as Markdown, with formulas between dollars, as Jupyter, GitHub and Pandoc read it."""

import re
from base64 import b64encode
from collections.abc import Iterable
from dataclasses import dataclass, field

from ..blocks import Beside, Block, Cell, Details, Grid, Heading, Items, Paragraph
from ..figure import Figure
from ..prose import Formula, Strong, Text
from .plain import Plain
from .svg import Svg
from .tex import Tex


def escape(words: str) -> str:
    printable = "".join(character if character.isprintable() else " " for character in words)
    return re.sub(r"[\\`*_{}\[\]<>#|$&~!@]|^[-+=]|(?<=^[0-9])[.)]", r"\\\g<0>", printable)


class _Unfit(Exception):
    """A name that could end a formula, or be taken for markup by a reader that knows no formulas."""


class _Math(Tex):
    def word(self, words: str) -> str:
        if not re.fullmatch(r"(?:[^\W_]|[ ,.()’–-])*", words):
            raise _Unfit
        return rf"\text{{{words}}}"


@dataclass(frozen=True)
class Markdown:
    decimals: bool = False
    figures: list[str] = field(default_factory=list)
    """They stand at the end, so that the source stays readable."""

    def document(self, title: Text, blocks: Iterable[Block]) -> str:
        body = self.blocks(blocks)
        figures = [f"[figure {n}]: data:image/svg+xml;base64,{data}" for n, data in enumerate(self.figures, 1)]
        return "\n\n".join([f"# {self.text(title)}", body, *figures]) + "\n"

    def blocks(self, blocks: Iterable[Block]) -> str:
        return "\n\n".join(filter(None, map(self.block, blocks)))

    def block(self, block: Block) -> str:
        match block:
            case Paragraph(words, tone):
                return "> " * (tone in ("wrong", "notice")) + self.text(words)
            case Heading(words):
                return f"## {self.text(words)}"
            case Items(items):
                return "\n".join(f"- {self.text(item)}" for item in items)
            case Grid(rows) if rows:
                try:
                    return self.array(block)
                except _Unfit:
                    return self.table(block)
            case Figure():
                self.figures.append(b64encode(Svg(self.decimals).file(block).encode()).decode())
                return f"![{escape(block.description)}][figure {len(self.figures)}]"
            case Details(summary, blocks):
                inside = self.blocks(blocks)
                return inside and f"*{self.text(summary)}*\n\n{inside}"
            case Beside(columns):
                return self.blocks(block for column in columns for block in column)
        return ""

    def math(self, formula: Formula) -> str:
        tex = _Math(self.decimals).sequence(formula.atoms)
        return tex.replace("<", r"\lt ").replace(">", r"\gt ").replace("|", r"\vert ").strip()

    def text(self, words: Text) -> str:
        parts = []
        for part in words:
            if isinstance(part, str):
                parts.append(escape(part))
            elif isinstance(part, Strong):
                parts.append(f"**{self.text(part.text)}**")
            elif isinstance(part, Formula) and part.atoms:
                try:
                    parts.append(f"${self.math(part)}$")
                except _Unfit:
                    parts.append(escape(Plain(self.decimals).text((part,))))
        return "".join(parts).strip()

    def array(self, grid: Grid) -> str:
        """Equations line up only in a formula."""
        if grid.style != "equations":
            raise _Unfit
        rows = [[self.in_math(cell.text) for cell in _spread(row)] for row in grid.rows]
        lines = [r"\hline " * (index in grid.rules) + " & ".join(row) for index, row in enumerate(rows)]
        columns = "r" * max(map(len, rows))
        return "\n".join(["$$", rf"\begin{{array}}{{{columns}}}", " \\\\\n".join(lines), r"\end{array}", "$$"])

    def in_math(self, words: Text) -> str:
        parts = []
        for part in words:
            if isinstance(part, str):
                parts.append(_Math().word(part.replace("←", "").replace("↓", "")))
            elif isinstance(part, Formula | Strong):
                parts.append(f"{{{self.math(part)}}}" if isinstance(part, Formula) else self.in_math(part.text))
        return "".join(parts)

    def table(self, grid: Grid) -> str:
        def shown(cell: Cell) -> str:
            words, marks = self.text(cell.text), cell.marks.split()
            return words and (f"\\[{words}\\]" if "pivot" in marks else f"~~{words}~~" if "struck" in marks else words)

        rows = [list(map(shown, _spread(row))) for row in grid.rows]
        width = max(map(len, rows))
        head, *body = rows if grid.head else [[], *rows]
        lines = [head, ["--:"] * width, *body]
        return "\n".join(f"| {' | '.join([*line, *[''] * (width - len(line))])} |" for line in lines)


def _spread(row: Iterable[Cell]) -> list[Cell]:
    return [part for cell in row for part in (*[Cell()] * (cell.span - 1), cell)]
