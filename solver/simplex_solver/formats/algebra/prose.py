"""Lines of words among the formulas: the wording of an exercise, and what its variables stand for."""

from collections.abc import Collection
from itertools import pairwise

from lark import Token

from .tokens import Tokens, error, has, spelled
from .vocabulary import KINDS
from .words import MAYBE, RELATIONS, SENSES, misspelt_sense

_KINDS = tuple(MAYBE + kind for kind in KINDS)


def without_prose(lines: list[Tokens], variables: Collection[str], warnings: list[str]) -> list[Tokens]:
    """Words before the objective, and later ones that name no variable, are left out with a warning."""
    lines = _without_instructions(_without_definitions(lines, variables, warnings), variables, warnings)
    starts = (has(line, *SENSES) or misspelt_sense(line[0], variables) for line in lines)
    objective = next((index for index, found in enumerate(starts) if found), 0)
    kept = []
    for index, line in enumerate(lines):
        words, sentence = sum(_is_strange(token, variables) for token in line), _is_sentence(line, variables)
        is_model = has(line, *SENSES) or "+" in line or bool(misspelt_sense(line[0], variables))
        is_model |= has(line, "LABEL") and not (index < objective and sentence)
        is_model |= any(t.type in RELATIONS and t != "=" for t in line) and has(line, "RELATION", "NUMBER")
        named = any(token.value in variables and token.lower() not in ("a", "e", "y") for token in line)
        if is_model or not words:
            kept.append(line)
        elif (index < objective and (sentence or not has(line, "RELATION"))) or not (
            named or has(line, "RELATION", *_KINDS) or (len(line) == 1 and index and has(lines[index - 1], *SENSES))
        ):
            warnings.append(_left_out(line))
        elif sentence and (words > 1 or not has(line, *_KINDS)):
            raise error("This line is words, not a constraint. Write it as a formula, or put # before it.", line[0])
        else:
            kept.append(line)
    return kept


def _without_definitions(lines: list[Tokens], variables: Collection[str], warnings: list[str]) -> list[Tokens]:
    """`x = number of chairs`, if no formula has chairs."""

    def is_words(line: Tokens) -> bool:
        return all(t.type in ("WORD", "LABEL", "_COMMA", "?", "?and", "?subject to") or t == "=" for t in line)

    used = {token.casefold() for line in lines if not is_words(line) for token in line}
    kept = []
    for line in lines:
        defines = "=" in line or (line[0].type == "LABEL" and line[0].value in variables)
        last = line[-1]
        if defines and is_words(line) and len(last) > 2 and last.isalpha() and last.casefold() not in used and used:
            warnings.append(_left_out(line))
        else:
            kept.append(line)
    return kept


def _without_instructions(lines: list[Tokens], variables: Collection[str], warnings: list[str]) -> list[Tokens]:
    """“Use the simplex method to maximize this” gives the direction, unless a formula does."""

    def instructs(line: Tokens) -> bool:
        is_formula = has(line, "NUMBER", "SIGN", "RELATION", "_OPEN", "BAR", "QUOTED")
        return has(line, *SENSES) and not is_formula and _is_sentence(line, variables)

    directed = any(has(line, *SENSES) and not instructs(line) for line in lines)
    kept = []
    for line in lines:
        if not instructs(line):
            kept.append(line)
        elif directed:
            warnings.append(_left_out(line))
        else:
            kept.append([token for token in line if token.type in SENSES])
            directed = True
    return kept


def _is_strange(token: Token, variables: Collection[str]) -> bool:
    return token.type == "WORD" and len(token) > 2 and token.isalpha() and token.value not in variables


def _is_sentence(line: Tokens, variables: Collection[str]) -> bool:
    """Whether two words stand side by side, and one is neither a variable nor a keyword."""
    pairs = (pair for pair in pairwise(line) if all(token.type in ("WORD", "?") for token in pair))
    return any(_is_strange(token, variables) for pair in pairs for token in pair)


def _left_out(line: Tokens) -> str:
    start = spelled(line[:4]) + " …" * (len(line) > 4)
    return f"Line {line[0].line}: “{start}” is words and no formula, so it is left out."
