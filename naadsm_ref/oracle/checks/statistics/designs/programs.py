"""Vaccination and destruction. A unit is detected on day 1, and crews work its ring on day 2."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from naadsm_ref.oracle.checks.statistics.designs.parts import (
    AMPLE,
    CREWS,
    LATENT_SOURCE,
    RECIPIENT,
    alarm,
    between,
    ill,
    ships,
)
from naadsm_ref.oracle.checks.statistics.experiment import Arm, Experiment, Layout, Unit
from naadsm_ref.scenario.document import Document
from naadsm_ref.scenario.terms import State

LASTING = {"vaccine": {"immunity": 99}}
VACCINATORS = {"vaccination": AMPLE}


def herds(*sizes: int) -> list[Unit]:
    return [RECIPIENT._replace(y=row, size=size) for row, size in enumerate(sizes)]


def ringed(label: str, program: str, rules: Document, units: Sequence[Unit] = (RECIPIENT,)) -> Arm:
    centre = alarm(**{program: {"ring": {"Swine": 8}}})
    return Arm(label, {**centre.types, "Swine": ill() | rules}, [*centre.units, *units])


def exposed_on_day_2(arm: Arm) -> Arm:
    types = {**arm.types, "Cattle": ill(clinical=1) | ships("indirect")}
    return replace(arm, types=types, units=[*arm.units, LATENT_SOURCE], counted="infcUSwine")


def experiments() -> Iterator[Experiment]:
    arms = [
        ringed("1 to 3 days", "vaccination", {"vaccine": {"immunity": between(1.2, 2.7)}}),
        ringed(
            "after a delay", "vaccination", {"vaccine": {"immunity": between(1.3, 2.3), "delay": 1}}
        ),
    ]
    yield Experiment("vaccine-immunity", ["VAC-8"], 5, arms, settings=VACCINATORS)
    types = {"Swine": ill() | {"vaccine": {"immunity": between(1.2, 2.7)}}}
    arms = [Arm("1 to 3 days", types, [RECIPIENT._replace(state=State.VACCINE_IMMUNE)])]
    yield Experiment("initial-vaccine-immunity", ["DIS-8"], 3, arms, documented=False)
    yield from _coin_flips()
    yield from _queue_ties()
    yield from _lots_of_a_campaign()
    yield from _prophylaxis()


def _coin_flips() -> Iterator[Experiment]:
    arms = [exposed_on_day_2(ringed("both on day 2", "vaccination", LASTING))]
    yield Experiment("infection-against-vaccination", ["DIS-10"], 3, arms, settings=VACCINATORS)
    arms = [exposed_on_day_2(ringed("both on day 2", "destruction", {}))]
    yield Experiment(
        "infection-against-destruction", ["DIS-10"], 3, arms,
        settings=CREWS, by_variables=True, documented=False,
    )  # fmt: skip


def _queue_ties() -> Iterator[Experiment]:
    for program, clause, rules in (("destruction", "DES-8", {}), ("vaccination", "VAC-5", LASTING)):
        arms = [ringed("four units, two a day", program, rules, herds(100, 700, 200, 50))]
        yield Experiment(
            f"ties-in-the-{program}-list", [clause, "NUM-6"], 3, arms, Layout.SINGLE,
            settings={program: {"capacity": 2}}, documented=False,
        )  # fmt: skip


def _lots_of_a_campaign() -> Iterator[Experiment]:
    def experiment(name: str, clause: str, arm: Arm, *priorities: str) -> Experiment:
        campaign = {"start": [{"form": "detections", "units": 1}], "priorities": priorities}
        settings = {"vaccination": {"capacity": 2, "campaign": campaign}}
        return Experiment(name, [clause], 3, [arm], Layout.SINGLE, settings=settings)

    arm = ringed("four units, two a day", "vaccination", LASTING, herds(100, 700, 200, 50))
    yield experiment("ties-in-a-campaign", "CAM-8", arm, "oldest")
    # The largest unit's centre has the first turn, and the lots say which centre follows it.
    others = [
        unit._replace(y=y)
        for y in (-20, -40)
        for unit in (Unit("Goats", state=State.CLINICAL), RECIPIENT)
    ]
    arm = ringed("three centres, two a day", "vaccination", LASTING, [*herds(700), *others])
    yield experiment("order-of-centres", "CAM-2", arm, "largest")


def _prophylaxis() -> Iterator[Experiment]:
    def arm(
        label: str, proportion: object, interval: int, units: Sequence[Unit], *cuts: float
    ) -> Arm:
        rules = {"vaccine": {"immunity": 4}}
        rule = {"prophylaxis": {"proportion": proportion, "interval": interval}}
        return Arm(label, {"Swine": ill() | rules | rule}, units, cuts=cuts)

    arms = [arm("1 to 4 days ago, immune for 4", 1, 4, [RECIPIENT])]
    yield Experiment("day-of-prophylaxis", ["VAC-11"], 4, arms)
    arms = [
        arm("one of four units", 0.25, 1, herds(100, 700, 200, 50)),
        arm("a random share of two units", between(0.1, 0.9), 1, herds(100, 100), 0.25, 0.75),
    ]
    yield Experiment("units-picked-for-prophylaxis", ["VAC-11"], 1, arms, Layout.SINGLE)
