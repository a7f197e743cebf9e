"""Holds a request or a saved case against its schema."""

import json
from functools import cache
from typing import Any

from naadsm_ref.bundle import bundled
from naadsm_ref.formats.problems import refusal

LONGEST_MESSAGE = 200


def check_against(reference: str, document: Any, file: str) -> None:
    """The scenario inside is left to `formats`, which words its faults better."""
    from jsonschema.exceptions import best_match

    if fault := best_match(_validator(reference).iter_errors(document)):
        place = ".".join(map(str, fault.absolute_path))
        remedy = f"See schemas/{reference.partition('#')[0]}"
        raise refusal(file, place, fault.message[-LONGEST_MESSAGE:], remedy)


@cache
def _validator(reference: str) -> Any:
    from jsonschema import Draft202012Validator
    from referencing import Registry
    from referencing.jsonschema import DRAFT202012

    schemas = {"scenario.schema.json": {"type": "object"}}
    for name in ("protocol.schema.json", "case.schema.json"):
        schemas[name] = json.loads((bundled("schemas") / name).read_text(encoding="utf-8"))
    resources = [(name, DRAFT202012.create_resource(each)) for name, each in schemas.items()]
    registry: Registry[Any] = Registry().with_resources(resources)
    return Draft202012Validator({"$ref": reference}, registry=registry)
