"""The words that have a meaning, as patterns that ignore case. A name in quotes is never one of them."""

WORDS: dict[str, list[str]] = {
    "max": ["max(?:imi[sz]e)?"],
    "min": ["min(?:imi[sz]e)?"],
    "subject to": ["subject to", "such that", r"s\.t\.?"],
    "free": ["free", "unrestricted"],
    "integer": ["integers?"],
    "binary": ["binary"],
    "inf": ["inf(?:inity)?"],
}
