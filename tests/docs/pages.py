"""The blocks of commands and code in the README and the pages of docs/."""

import re
from pathlib import Path
from typing import NamedTuple

ROOT = Path(__file__).parents[2]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]
_BLOCK = re.compile(
    r"^(?:<!-- not run: (?P<excuse>[^>]+?) -->\n+)?```(?P<language>.*)\n(?P<text>(?:.*\n)*?)```$",
    re.MULTILINE,
)


class Block(NamedTuple):
    language: str
    text: str
    excuse: str | None


class Command(NamedTuple):
    line: str
    quoted: list[str]


def blocks(markdown):
    """Those that a reader would run."""
    found = (Block(*each.group("language", "text", "excuse")) for each in _BLOCK.finditer(markdown))
    return [each for each in found if each.language in {"console", "python", "bash", "sh", "shell"}]


def commands(block):
    lines = block.text.replace("\\\n", "").splitlines()
    if block.language != "console":
        return [Command(line, []) for line in lines if line and not line.startswith("#")]
    found = []
    for line in lines:
        if line.startswith("$ "):
            found.append(Command(line[2:], []))
        else:
            found[-1].quoted.append(line)
    return found


def matches(quoted, output):
    """`...` stands for any text in a line, and by itself for any lines."""

    def pattern(line):
        if line.strip() == "...":
            return r"(?:.*\n)*?"
        return ".*".join(map(re.escape, line.rstrip().split("..."))) + r"\n"

    lines = "".join(line.rstrip() + "\n" for line in output.strip("\n").splitlines())
    return bool(re.fullmatch("".join(map(pattern, quoted)), lines))


def linked_files(page):
    """What the page offers for download."""
    paths = re.findall(r"\]\((\.\./[^)#]+)\)", page.read_text(encoding="utf-8"))
    return [page.parent / path for path in paths if not path.endswith(".md")]
