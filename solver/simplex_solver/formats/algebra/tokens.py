"""Cut a text into tokens that know their line and column."""

import re

from lark import Token

from ...errors import BadInput
from ...limits import check_time, limits
from ...moves import unquote
from .vocabulary import WORDS

NAME = r"[^\W\d]\w*"
_MEANINGS = {f"word{index}": meaning for index, meaning in enumerate(WORDS)}
_TYPES = {"max": "SENSE", "min": "SENSE", "subject to": "HEADING", "inf": "INF"}
_PATTERNS = {
    "SPACE": r"[^\S\n]+|#.*",
    "END": r"[\n;]",
    "QUOTED": r'"(?:[^"\n]|"")*"',
    **{group: "(?:" + "|".join(WORDS[word]).replace(" ", " +") + r")(?!\w)" for group, word in _MEANINGS.items()},
    "NUMBER": r"(?:[0-9]+(?:,[0-9]+)*(?:\.[0-9]+)?|\.[0-9]+)(?:e[+-]?[0-9]+)?",
    "NAME": NAME,
    "UNEQUAL": r"!=|<>|≠",
    "RELATION": r"<=|>=|==?|[<>≤≥]",
    "SIGN": r"[-+−]",
    "_POWER": r"\^|\*\*",
    "TIMES": r"\*",
    "OVER": r"/",
    "_OPEN": r"\(",
    "_CLOSE": r"\)",
    "_COMMA": r",",
    "_COLON": r":",
    "OTHER": r".",
}
_TOKEN = re.compile("|".join(f"(?P<{name}>{pattern})" for name, pattern in _PATTERNS.items()), re.IGNORECASE)
_RELATIONS = {"≤": "<=", "≥": ">=", "==": "=", "<": "<=", ">": ">="}


def error(message: str, token: Token) -> BadInput:
    return BadInput(message, token.line, token.column)


def is_plain_name(name: str) -> bool:
    """Whether a name can stand without quotes, also straight after a number."""
    found = _TOKEN.fullmatch(name)
    return bool(found and found.lastgroup == "NAME" and not re.match(r"[eE]([0-9]|$)", name))


def scan(text: str, warnings: list[str]) -> list[Token]:
    tokens: list[Token] = []
    line, line_start, depth = 1, 0, 0
    for found in _TOKEN.finditer(text + "\n"):
        kind, value = found.lastgroup or "", found[0]
        if kind == "SPACE":
            continue
        check_time()
        column = found.start() - line_start + 1
        token = Token(kind, value, line=line, column=column, end_column=column + len(value))
        if value == "\n":
            line, line_start, depth = line + 1, found.end(), 0
        depth += (kind == "_OPEN") - (kind == "_CLOSE")
        if depth > limits().brackets:
            raise error(f"These brackets are too deep: the limit is {limits().brackets}.", token)
        tokens.append(_meaning(token, warnings))
    return _settle_numbers(tokens, warnings)


def _meaning(token: Token, warnings: list[str]) -> Token:
    if word := _MEANINGS.get(token.type):
        return token.update(_TYPES.get(word, "KIND"), word)
    match token.type:
        case "QUOTED" if unquote(token):
            return token.update("NAME", unquote(token))
        case "SIGN":
            return token.update(value=token.replace("−", "-"))
        case "RELATION":
            if token in ("<", ">"):
                warnings.append(f"“{token}” is read as “{token}=”: a linear program has no strict inequalities.")
            return token.update(value=_RELATIONS.get(token, token.value))
        case "UNEQUAL":
            raise error("A linear program cannot say “not equal”. Use <=, >= or =.", token)
        case "OTHER" if token == '"':
            raise error("This quotation mark is never closed.", token)
        case "OTHER" if token == "|":
            raise error("An absolute value is not linear.", token)
        case "OTHER" | "QUOTED":
            raise error(f"“{token}” has no meaning here. Expected a number, a variable, +, -, <=, >= or =.", token)
    return token


def _settle_numbers(tokens: list[Token], warnings: list[str]) -> list[Token]:
    """Commas and exponents mean what the rest of the text lets them mean."""
    names = {token.value for token in tokens if token.type == "NAME"}
    thousands = re.compile(r"[1-9][0-9]{0,2}(,[0-9]{3})+(\.[0-9]+)?")
    commas = [token for token in tokens if token.type == "NUMBER" and "," in token]
    decimal_commas = any(not thousands.fullmatch(token) for token in commas)

    def settle(token: Token) -> Token:
        if exponent := re.search(r"[eE][0-9]*", token):
            if exponent[0] in names:
                split = f"{token[: exponent.start()]} {token[exponent.start() :]}"
                raise error(f"“{token}” could be a power of ten, or “{split}”. Add a space, or write it out.", token)
            if exponent[0][1:]:
                warnings.append(f"“{token}” is read as a number with a power of ten.")
        if "," not in token:
            return token
        if thousands.fullmatch(token) and not (decimal_commas and token.count(",") == 1 and "." not in token):
            warnings.append(f"The comma in “{token}” is read as parting thousands.")
            return token.update(value=token.replace(",", ""))
        if token.count(",") > 1 or "." in token:
            raise error(f"“{token}” is not a number. If these are several, put a space after each comma.", token)
        warnings.append("A comma inside a number is read as a decimal point.")
        return token.update(value=token.replace(",", "."))

    return [settle(token) if token.type == "NUMBER" else token for token in tokens]
