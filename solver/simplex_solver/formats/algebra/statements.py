"""Group tokens into statements: one objective, constraint or declaration each."""

from collections.abc import Iterator

from lark import Token


def split(tokens: list[Token]) -> Iterator[list[Token]]:
    statement: list[Token] = []
    for token in tokens:
        if token.type not in ("END", "HEADING"):
            if statement or token.type != "_COLON":
                statement.append(token)
        elif statement:
            yield from _at_commas(statement)
            statement = []


def _at_commas(tokens: list[Token]) -> Iterator[list[Token]]:
    """`x >= 0, y >= 0` is two statements, but `x, y >= 0` and `0 <= x, y <= 1` are one."""
    part: list[Token] = []
    depth, relations, variable_first = 0, 0, False
    for token in tokens:
        depth += (token.type == "_OPEN") - (token.type == "_CLOSE")
        relations += token.type == "RELATION"
        variable_first |= token.type == "NAME" and not relations
        variable_first &= token.type != "_COLON"
        if token.type == "_COMMA" and not depth and (relations > 1 or (relations and variable_first)):
            yield part
            part, relations, variable_first = [], 0, False
        else:
            part.append(token)
    if part:
        yield part
