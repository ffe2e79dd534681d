"""Blocks as LaTeX: an article, Beamer slides, or a piece to paste."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from ..blocks import Beside, Block, Cell, Details, Grid, Heading, Items, Paragraph, Slide
from ..figure import Figure
from ..prose import Formula, Op, Text
from .tex import FOREIGN, Tex
from .tikz import COLOURS, WASHES, tikz

_PREAMBLE = rf"""\usepackage{{amsmath,amssymb,array,colortbl,graphicx,iftex,tikz}}
{FOREIGN}
{COLOURS}
% \fit{{HEIGHT}}{{...}} shrinks what is too wide or too tall.
\newsavebox\fitbox
\newcommand\fit[2]{{\sbox\fitbox{{#2}}%
  \ifdim\wd\fitbox>\linewidth \sbox\fitbox{{\resizebox{{\linewidth}}{{!}}{{\usebox\fitbox}}}}\fi
  \ifdim\dimexpr\ht\fitbox+\dp\fitbox>#1 \resizebox*{{!}}{{#1}}{{\usebox\fitbox}}\else\usebox\fitbox\fi}}
\setlength\parindent{{0pt}}
\setlength\emergencystretch{{3em}}"""
_ARMS = {"north": r"\uparrow", "south": r"\downarrow", "west": r"\leftarrow", "east": r"\rightarrow"}


@dataclass(frozen=True)
class Latex:
    tex: Tex
    bare: bool = False
    """For pasting into any document: no colours, figures or macros of ours."""

    def article(self, title: Text, blocks: Iterable[Block]) -> str:
        return _document(
            r"\documentclass[a4paper]{article}" "\n" r"\usepackage[margin=22mm]{geometry}",
            r"\setlength\parskip{.6em}" "\n" rf"{{\LARGE\bfseries {self.tex.text(title)}\par}}",
            self.blocks(blocks),
        )

    def beamer(self, title: Text, slides: Iterable[Slide]) -> str:
        return _document(
            r"\documentclass[aspectratio=169,t]{beamer}"
            "\n"
            r"\usefonttheme[onlymath]{serif}\setbeamertemplate{navigation symbols}{}",
            rf"\begin{{frame}}[c]\centering\LARGE {self.tex.text(title)}\end{{frame}}",
            *map(self.frame, slides),
        )

    def frame(self, slide: Slide) -> str:
        def column(blocks: Sequence[Block], share: float) -> str:
            inside = rf"\begin{{minipage}}{{\linewidth}}\setlength\parskip{{.5em}}" f"\n{self.blocks(blocks)}\n"
            return (
                rf"\begin{{column}}{{{share}\textwidth}}\centering\fit{{.8\textheight}}{{{inside}\end{{minipage}}}}"
                r"\end{column}"
            )

        overlays = [
            rf"\only<{number}>{{\begin{{columns}}[T]"
            + (f"{column(blocks, 0.62)}\n{column(picture, 0.38)}" if picture else column(blocks, 1))
            + r"\end{columns}}%"
            for number, (blocks, picture) in enumerate(slide.reveals, 1)
        ]
        return "\n".join([rf"\begin{{frame}}\frametitle{{{self.tex.text(slide.title)}}}", *overlays, r"\end{frame}"])

    def blocks(self, blocks: Iterable[Block]) -> str:
        return "\n\n".join(filter(None, map(self.block, blocks)))

    def block(self, block: Block) -> str:
        text = self.tex.text
        match block:
            case Paragraph(words, "centered"):
                return rf"{{\centering {text(words)}\par}}"
            case Paragraph(words, "wrong") if not self.bare:
                return rf"{{\color{{wrong}}{text(words)}\par}}"
            case Paragraph(words):
                return text(words)
            case Heading(words, new_page):
                return (
                    r"\clearpage" * new_page
                    + rf"\par\medskip\pagebreak[2]{{\large\bfseries {text(words)}\par}}\nobreak"
                )
            case Items(items) if items:
                return "\n".join([r"\begin{itemize}", *(rf"\item {text(item)}" for item in items), r"\end{itemize}"])
            case Grid(rows) if rows:
                return self.displayed(self.grid(block), 0.9)
            case Figure() if not self.bare:
                return self.displayed(tikz(block, self.tex), 0.8 if block.width > 520 else 0.7)
            case Details(summary, blocks):
                inside = self.blocks(blocks)
                return inside and rf"\emph{{{text(summary)}}}\nopagebreak" + f"\n\n{inside}"
            case Beside(columns):
                return self.blocks(block for column in columns for block in column)
        return ""

    def displayed(self, body: str, height: float) -> str:
        fitted = body if self.bare else rf"\fit{{{height}\textheight}}{{{body}}}"
        return rf"{{\centering{fitted}\par}}"

    def grid(self, grid: Grid) -> str:
        width = max(sum(cell.span for cell in row) for row in grid.rows) or 1
        lines = []
        for index, row in enumerate(grid.rows):
            column, cells = 0, []
            for cell in [*row, *[Cell()] * (width - sum(cell.span for cell in row))]:
                cells.append(self.cell(cell, column + cell.span in grid.dividers))
                column += cell.span
            lines.append(r"\hline " * (index in grid.rules) + " & ".join(cells) + r" \\")
        columns = "".join("|" * (column in grid.dividers) + "r" for column in range(width))
        spacing = (
            rf"\setlength\tabcolsep{{{2 if grid.style == 'equations' else 5}pt}}\renewcommand\arraystretch{{1.35}}"
        )
        return "\n".join([rf"{spacing}\begin{{tabular}}{{{columns}}}", *lines, r"\end{tabular}"])

    def cell(self, cell: Cell, divided: bool) -> str:
        marks, body = cell.marks.split(), self.tex.text(cell.text)
        if body and ("note" in marks or "small" in marks):
            gap = "note" in marks and not {"lead-in", "under"} & set(marks)
            body = r"\quad" * gap + rf"{{\footnotesize {body}}}" + r"\enspace" * ("lead-in" in marks)
        elif body and "struck" in marks:
            body = rf"{{\sbox0{{{body}}}\rlap{{\rule[.5ex]{{\wd0}}{{.5pt}}}}\usebox0}}"
        elif body and "pivot" in marks and not _is_sign(cell.text):
            body = rf"\fbox{{{body}}}" if self.bare else rf"\boldmath {body}"
        if arms := "".join(arrow for side, arrow in _ARMS.items() if side in marks):
            body += rf"$\scriptscriptstyle{arms}$"
        if not self.bare and "note" not in marks and (wash := next((m for m in marks if m in WASHES), None)):
            body = rf"\cellcolor{{{wash}wash}}{body}"
        left = "left" in marks or ("note" in marks and not {"lead-in", "under"} & set(marks))
        align = "l" if left else "c" if "center" in marks else "r"
        column = "@{}|c@{}" if "open" in marks else "@{}c|" if "close" in marks else align
        if column == "r" and cell.span == 1:
            return body
        # In LaTeX a divider belongs to the cell on its left.
        return rf"\multicolumn{{{cell.span}}}{{{column}{'|' * divided}}}{{{body}}}"


def _is_sign(words: Text) -> bool:
    return all(isinstance(part, Formula) and all(isinstance(atom, Op) for atom in part.atoms) for part in words)


def _document(head: str, *parts: str) -> str:
    return "\n\n".join([f"{head}\n{_PREAMBLE}", r"\begin{document}", *parts, r"\end{document}"]) + "\n"
