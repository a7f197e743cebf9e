import json
import subprocess
import sys
from dataclasses import replace

from naadsm_ref.runs.benchmark import workloads
from naadsm_ref.scenario.document import from_document, to_document

EVERYTHING = ("daily", "states", "events")
PROGRAM = (sys.executable, "-m", "naadsm_ref")
DISEASE = {"latent": 10, "subclinical": 1, "clinical": 20, "immune": 100}


def chain_document():
    """Nothing here is left to chance but the order of the two swine units.

    A is Clinical from day 1 and ships to B daily. Its signs show on its fourth day. The trace
    takes a day, and B's test two more: so B is detected on day 7, and is destroyed on day 8.
    C and D lie in B's ring and follow, one a day. E is far from everything.
    """
    return {
        "version": 1,
        "max_days": 12,
        "destruction": {"capacity": 1},
        "production_types": {
            "Dealer": {
                "disease": DISEASE,
                "contacts": {"direct": {"Cattle": {"rate": 1, "fixed_rate": True, "distance": 10}}},
                "detection": {"observing_signs": [[2, 0], [3, 1]]},
                "tracing": {"direct": {"period": 10, "delay": 1}},
            },
            "Cattle": {
                "disease": DISEASE,
                "when_traced": {"direct-out": {"test": True}},
                "test": {"sensitivity": 1, "specificity": 1, "delay": 2},
                "destruction": {"when_detected": True, "ring": {"Swine": 1}},
                "costs": {"appraisal": 100, "euthanasia": 2},
            },
            "Swine": {"disease": DISEASE},
        },
        "population": [
            {"id": "A", "type": "Dealer", "size": 10, "x": 0, "y": 0, "state": "clinical"},
            {"id": "B", "type": "Cattle", "size": 20, "x": 10, "y": 0},
            {"id": "C", "type": "Swine", "size": 30, "x": 10, "y": 0.5},
            {"id": "D", "type": "Swine", "size": 40, "x": 10, "y": -0.8},
            {"id": "E", "type": "Swine", "size": 50, "x": 50, "y": 50},
        ],
    }


def chain():
    return from_document(chain_document())


def outbreak(workload="zones", units=60, days=25):
    """A small scenario whose iterations all differ."""
    scenario = from_document(workloads.document(workload), workloads.population(units))
    return replace(scenario, max_days=days)


def save(scenario, path):
    path.write_text(json.dumps(to_document(scenario)))
    return path


def contents(folder):
    return {path.name: path.read_bytes() for path in folder.iterdir()}


def start(*arguments, program=PROGRAM, **options):
    streams = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "text": True}
    return subprocess.Popen([*program, *map(str, arguments)], **streams | options)


def rows_in(folder):
    summary = folder / "summary.csv"
    return summary.read_bytes().count(b"\n") - 1 if summary.exists() else 0
