"""Small pieces of wording that the reports share."""


def printable(text: object) -> str:
    """One line, in which nothing that an engine or a user wrote can act as a control code."""
    return "".join(c if c.isprintable() else c.encode("unicode_escape").decode() for c in str(text))


def printable_lines(text: str) -> list[str]:
    return [printable(line.expandtabs()) for line in text.splitlines()]


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'' if count == 1 else 's'}"
