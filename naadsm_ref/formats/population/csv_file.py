"""Populations in CSV, as NAADSM, ADSM and spreadsheets save them."""

import csv
import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import chain, islice
from pathlib import Path
from typing import TextIO

from naadsm_ref.formats.population.columns import DEGREES
from naadsm_ref.formats.population.csv_header import (
    LINES_SEARCHED,
    Header,
    assign_columns,
    find_header,
)
from naadsm_ref.formats.population.table import BATCH_UNITS, Table
from naadsm_ref.formats.problems import refusal, shown
from naadsm_ref.formats.spreadsheet import from_text
from naadsm_ref.formats.text import lines_of

LAST_MARK = re.compile(r"([.,])([0-9]+)\s*$")


class Rows:
    """A batch of rows, each as wide as the header, with the lines on which they begin."""

    def __init__(self) -> None:
        self.cells: list[list[str]] = []
        self.lines: list[int] = []

    def place_of(self, index: int) -> str:
        return f"line {self.lines[index]}"


def read_csv(stream: TextIO, path: Path, table: Table, columns: Mapping[str, str]) -> None:
    lines = lines_of(stream, path)
    top = list(islice(lines, LINES_SEARCHED))
    header = find_header(top, columns)
    if header is None:
        first = next((line.strip() for line in top if line.strip()), "")
        message = f"no row of headings was found; the file begins {shown(first)}"
        remedy = (
            "Start with a row like id,type,size,latitude,longitude,state,"
            " or name your own headings with --column FIELD=HEADING"
        )
        raise refusal(path, f"lines 1 to {len(top)}", message, remedy)
    if any(line.strip(header.separator + " \n") for line in top[: header.line - 1]):
        table.note(f"the headings are on line {header.line}; what stands above is not read")
    found: dict[str, int] = {}
    for rows in _batches(chain(top[header.line :], lines), header, table):
        if not found:
            found = assign_columns(header, rows.cells, columns, table)
            table.decimal_mark = _decimal_mark(rows.cells, found, header.separator, table)
        batch = {field: [row[index] for row in rows.cells] for field, index in found.items()}
        for field in batch.keys() & {"id", "type"}:
            if "'" in "".join(batch[field]):
                batch[field] = [from_text(cell) for cell in batch[field]]
        table.add(batch, len(rows.cells), rows.place_of)


def _batches(lines: Iterable[str], header: Header, table: Table) -> Iterator[Rows]:
    reader = csv.reader(lines, delimiter=header.separator, skipinitialspace=True, strict=True)
    width = len(header.headings)
    rows, last_line = Rows(), header.line
    try:
        for row in reader:
            line, last_line = last_line + 1, header.line + reader.line_num
            if not "".join(row).strip():
                continue
            if len(row) == width or _fit(row, width, line, table):
                rows.cells.append(row)
                rows.lines.append(line)
            if len(rows.lines) == BATCH_UNITS:
                yield rows
                rows = Rows()
    except csv.Error as error:
        remedy = 'Close every quoted cell, and write a quote within one as ""'
        table.problems.add(f"line {last_line + 1}", f"the row cannot be read ({error})", remedy)
    if rows.lines:
        yield rows


def _fit(row: list[str], width: int, line: int, table: Table) -> bool:
    """Programs drop or add empty cells at the end of a row; any other surplus is a fault."""
    if surplus := "".join(row[width:]).strip():
        message = f"the row has {len(row)} cells for {width} headings; {shown(surplus)} is over"
        remedy = "Put quotes around any name or decimal number that holds the separator"
        table.problems.add(f"line {line}", message, remedy)
        return False
    row += [""] * (width - len(row))
    return True


def _decimal_mark(
    rows: Sequence[Sequence[str]], found: Mapping[str, int], separator: str, table: Table
) -> str:
    """The mark that the coordinates show. Before three digits, it might group kilometres."""
    for row in rows:
        for field in table.place_fields or ():
            match = LAST_MARK.search(row[found[field]])
            if match and (field in DEGREES or len(match[2]) != 3):
                return match[1]
    places = "".join(row[found[field]] for row in rows for field in table.place_fields or ())
    return "," if separator != "," and "," in places and "." not in places else "."
