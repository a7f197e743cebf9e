"""The walkthroughs and the named draws as plain JSON, for engines in any language."""

import json
from collections.abc import Iterator
from dataclasses import asdict
from pathlib import Path
from typing import Any

from naadsm_ref.bundle import bundled
from naadsm_ref.errors import InputError, Problem
from naadsm_ref.oracle.features import features_of
from naadsm_ref.oracle.walkthroughs.reading import walkthroughs
from naadsm_ref.oracle.walkthroughs.walkthrough import EXACT_DRAWS, UNCONFIRMED, Walkthrough
from naadsm_ref.scenario.document import Document
from naadsm_ref.specification import clauses
from naadsm_ref.version import __version__

VECTORS_VERSION = 1
SCHEMAS = ("vectors", "scenario", "event")


def vectors() -> Document:
    """The whole suite, as ``schemas/vectors.schema.json`` describes it."""
    return {
        "version": VECTORS_VERSION,
        "generator": f"naadsm-ref {__version__}",
        "draws": list(_draw_vectors()),
        "cases": [_case(walkthrough) for walkthrough in walkthroughs()],
    }


def write_vectors(folder: Path) -> Document:
    """Write the suite and its schemas. Files of other names in the folder are left alone."""
    suite = vectors()
    files = {"vectors.json": json.dumps(suite, indent=1, ensure_ascii=False) + "\n"}
    for name in (f"{schema}.schema.json" for schema in SCHEMAS):
        files[name] = (bundled("schemas") / name).read_text(encoding="utf-8")
    try:
        folder.mkdir(parents=True, exist_ok=True)
        for name, text in files.items():
            (folder / name).write_text(text, encoding="utf-8", newline="\n")
    except OSError as fault:
        message = f"cannot write the vectors here ({fault.strerror})"
        remedy = "Name a folder that you can write to"
        raise InputError([Problem(str(folder), "", message, remedy)]) from None
    return suite


def _draw_vectors() -> Iterator[Document]:
    """The table of DRW-1, so that the vectors cannot drift from the text."""
    rows = [line for line in clauses()["DRW-1"].text.splitlines() if line.startswith("|")]
    for row in rows[2:]:
        cells = (cell.strip(" `") for cell in row.strip("|").split("|"))
        seed, iteration, day, purpose, unit, other, ordinal, z, draw = cells
        yield {
            "seed": int(seed),
            "iteration": int(iteration),
            "day": int(day),
            "purpose": purpose,
            "unit": unit,
            "other": other,
            "ordinal": int(ordinal),
            "z": z,
            "draw": float(draw),
        }


def _case(case: Walkthrough) -> Document:
    return {
        "id": case.id,
        "name": case.name,
        "source": f"{case.file}:{case.line}",
        "clauses": list(case.clauses),
        "rulings": list(case.rulings),
        "rfcs": list(case.rfcs),
        "editions": list(case.editions),
        "features": sorted(features_of(case.scenario(case.editions[0]))),
        "exact_draws": EXACT_DRAWS in case.tags,
        "unconfirmed": UNCONFIRMED in case.tags,
        "scenario": case.document,
        "draws": _draws(case),
        "iterations": case.iterations,
        "expect": [
            {"about": expected.about, "step": line.text, **asdict(expected)}
            for line in case.steps
            for expected in line.expectations
        ],
    }


def _draws(case: Walkthrough) -> dict[str, Any]:
    draws = case.draws
    if draws is None:
        return {"mode": "any"}
    if draws.mode == "named":
        return {"mode": "named", "seed": draws.seed}
    lines = (asdict(line).items() for line in draws.script)
    script = [{part: value for part, value in line if value is not None} for line in lines]
    return {"mode": draws.mode, "value": draws.value} | ({"script": script} if script else {})
