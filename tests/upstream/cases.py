"""Reading the cases of a checkout of NAADSM's test folder."""

import re
from dataclasses import dataclass
from pathlib import Path
from xml.etree import ElementTree

KINDS = ("deterministic-test", "variable-test", "stochastic-test", "stochastic-variable-test")


@dataclass(frozen=True)
class Outcome:
    """A table with a row a day. `names` heads its columns, unless they are the units' states."""

    probability: float
    names: list[str] | None
    rows: list[list[str]]


@dataclass(frozen=True)
class Case:
    edition: str
    is_stochastic: bool
    parameters: Path
    herds: Path
    outcomes: list[Outcome]

    @property
    def id(self):
        model = self.parameters.parent.name.removeprefix("model.")
        return f"{self.edition}/{model}/{self.parameters.stem}/{self.herds.stem}"


def cases_in(folder, edition):
    lists = sorted(Path(folder).glob("model.*/all.xml"))
    return [read_case(path, element, edition) for path in lists for element in elements_of(path)]


def elements_of(path):
    """A list of cases has no root element."""
    data = path.read_bytes()
    try:
        text = data.decode("utf-8-sig")
    except UnicodeDecodeError:
        text = data.decode("latin-1")
    return ElementTree.fromstring("<cases>" + re.sub(r"<\?xml.*?\?>", "", text) + "</cases>")


def read_case(path, element, edition):
    if element.tag not in KINDS:
        raise ValueError(f"{path}: <{element.tag}> is no known kind of case")
    return Case(
        edition,
        is_stochastic=element.tag.startswith("stochastic"),
        parameters=path.parent / f"{element.findtext('parameter-file').strip()}.xml",
        herds=path.parent.parent / f"{element.findtext('herd-file').strip()}.xml",
        outcomes=[
            read_outcome(output, has_names="variable" in element.tag)
            for output in element.findall("output")
        ],
    )


def read_outcome(output, has_names):
    rows = [[(cell.text or "").strip() for cell in row.iter("td")] for row in output.iter("tr")]
    probability = float(output.get("probability", 1))
    return (
        Outcome(probability, rows[0], rows[1:]) if has_names else Outcome(probability, None, rows)
    )
