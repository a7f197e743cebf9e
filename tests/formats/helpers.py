import copy

import pytest

from naadsm_ref.errors import InputError
from naadsm_ref.scenario.population import UnitRecord
from naadsm_ref.scenario.terms import State

CSV = """UnitID,ProductionType,UnitSize,Lat,Lon,Status,DaysLeftInState
7,Génisses,1900,42.9,-94.25,B,10
8,calf/heifer > 250,30,-1.5,3,S,-1
"""
UNITS = [
    UnitRecord("7", "Génisses", 1900, None, None, 42.9, -94.25, State.SUBCLINICAL, None, 10),
    UnitRecord("8", "calf/heifer > 250", 30, None, None, -1.5, 3.0),
]
XML = """<?xml version="1.0" encoding="UTF-8"?>
<herds>
<herd><id>7</id><production-type>Génisses</production-type><size>1900</size>
<location><latitude>42.9</latitude><longitude>-94.25</longitude></location>
<status>InfectiousSubclinical</status><days-left-in-status>10</days-left-in-status></herd>
<herd><id>8</id><production-type>calf/heifer &gt; 250</production-type><size>30</size>
<location><latitude>-1.5</latitude><longitude>3</longitude></location>
<status>S</status></herd>
</herds>
"""
DOCUMENT = {
    "version": 1,
    "production_types": {
        "Cattle": {
            "disease": {"latent": 2, "subclinical": 1, "clinical": 5, "immune": 9},
            "contacts": {"direct": {"Swine": {"rate": 1, "distance": 3}}},
        },
        "Swine": {},
    },
    "zones": [{"name": "Inner", "radius": 3}, {"name": "Outer", "radius": 10}],
    "population": [
        {"id": "A", "type": "Cattle", "size": 10, "x": 0, "y": 0, "state": "latent"},
        {"id": "B", "type": "Swine", "size": 20, "x": 1.5, "y": 0},
        {"id": "C", "type": "Swine", "size": 30, "x": 3, "y": 0, "state": "destroyed"},
    ],
}


def changed(changes):
    """The small document, with values set at paths like "zones.0.radius"."""
    document = copy.deepcopy(DOCUMENT)
    for path, value in changes.items():
        *steps, last = (int(step) if step.isdigit() else step for step in path.split("."))
        holder = document
        for step in steps:
            holder = holder[step] if isinstance(step, int) else holder.setdefault(step, {})
        holder[last] = value
    return document


def saved(folder, content, name="units.csv"):
    path = folder / name
    path.write_bytes(content if isinstance(content, bytes) else content.encode())
    return path


def refused(function, *arguments, **options):
    with pytest.raises(InputError) as caught:
        function(*arguments, **options)
    assert all(problem.message and problem.remedy for problem in caught.value.problems)
    return caught.value


def outcome(function, *arguments):
    try:
        return function(*arguments)
    except InputError as error:
        return error.problems
