"""The parameters of a generated production type."""

from collections.abc import Sequence

from naadsm_ref.oracle.strategies.dice import Dice, Recipe
from naadsm_ref.scenario import parameters as p
from naadsm_ref.scenario.charts import Chart
from naadsm_ref.scenario.distributions import Point, Uniform
from naadsm_ref.scenario.sampling import Distribution
from naadsm_ref.scenario.terms import ContactKind, DetectedUnits, Route, WhenDead

KINDS = tuple(ContactKind)
WINDS = ((0.0, 360.0), (0.0, 360.0), (20.0, 200.0), (300.0, 100.0), (90.0, 270.0), (70.0, 70.0))


def production_type(recipe: Recipe, name: str, zones: Sequence[str]) -> p.ProductionType:
    return _Type(recipe, name).build(zones)


class _Type:
    def __init__(self, recipe: Recipe, name: str) -> None:
        self.recipe, self.name = recipe, name

    def dice(self, *topic: object) -> Dice:
        return self.recipe.dice(self.name, *topic)

    def has(self, feature: str, share: float, *topic: object) -> bool:
        """Whether this type is among the `share` that make this use of the feature."""
        return self.recipe.uses(feature) and self.dice("has", feature, *topic).chance(share)

    def targets(self, feature: str, share: float, *topic: object) -> list[str]:
        return [to for to in self.recipe.type_names if self.has(feature, share, to, *topic)]

    def build(self, zones: Sequence[str]) -> p.ProductionType:
        # The first type always has the disease, so that there is an outbreak.
        resistant = self.name != self.recipe.type_names[0] and self.dice("resists").chance(0.06)
        vaccine = self.vaccine() if self.has("vaccination", 0.9, "vaccine") else None
        return p.ProductionType(
            disease=None if resistant else self.disease(),
            contacts={kind: by_type for kind in KINDS if (by_type := self.contacts(kind))},
            airborne=self.airborne(),
            local_area={
                to: _inverse(self.dice("local", to)) for to in self.targets("local-area", 0.3)
            },
            detection=self.detection() if self.has("detection", 0.93) else None,
            tracing={kind: self.tracing(kind) for kind in KINDS if self.has("tracing", 0.8, kind)},
            traced_as_recipient={
                kind: self.recipient_tracing(kind)
                for kind in KINDS
                if self.has("recipient-tracing", 0.4, kind)
            },
            when_traced=self.responses(),
            test=self.test() if self.recipe.uses("examination") else None,
            destruction=self.destruction() if self.has("destruction", 0.85) else p.Destruction(),
            vaccination=self.vaccination() if self.has("vaccination", 0.9) else p.Vaccination(),
            vaccine=vaccine,
            prophylaxis=self.prophylaxis() if vaccine and self.has("prophylaxis", 0.15) else None,
            zone_focus=bool(zones) and self.has("zones", 0.85),
            in_zone={zone: self.in_zone(zone) for zone in zones if self.has("zones", 0.7, zone)},
            costs=self.costs() if self.has("costs", 0.9) else p.Costs(),
        )

    def disease(self) -> p.Disease:
        dice = self.dice("disease")
        return p.Disease(
            latent=dice.days(0, 1, 1, 2, 3),
            subclinical=dice.days(0, 1, 2, 3),
            clinical=dice.days(0, 2, 3, 3, 4, 4, 5, 6, 8),
            immune=dice.days(0, 2, 4, 8, 40),
            mortality=self.dice("dies").probability() if self.has("mortality", 0.65) else 0,
            prevalence=self.prevalence("infected"),
            shedding_prevalence=self.prevalence("shedding"),
        )

    def prevalence(self, topic: str) -> Chart | None:
        if not self.has("prevalence", 0.4, topic):
            return None
        dice = self.dice(topic)
        return Chart(((0.0, dice.pick(0.0, 0.13)), (3.0, dice.pick(0.57, 1.0)), (7.0, 0.21)))

    def delay(self, *topic: object) -> Distribution:
        return self.dice(*topic).days(1, 2) if self.has("delays", 0.35, *topic) else p.NO_DELAY

    def contacts(self, kind: ContactKind) -> dict[str, p.Contact]:
        return {to: self.contact(kind, to) for to in self.targets("contact", 0.85, kind)}

    def contact(self, kind: ContactKind, to: str) -> p.Contact:
        dice = self.dice("contact", kind, to)
        direct = kind is ContactKind.DIRECT
        shipped = dice.pick(Point(0.02), Point(0.3), Uniform(0.0, 0.2))
        fixed_distance = Point(dice.pick(0.0, 2.0, 3.0, 5.0))
        return p.Contact(
            rate=dice.pick(0.25, 0.5, 0.75, 1.0, 1.5),
            distance=fixed_distance if dice.chance(0.25) else dice.around(dice.pick(3, 5, 8)),
            probability=dice.probability(),
            fixed_rate=dice.chance(0.25),
            delay=self.delay("shipping", kind, to),
            movement_control=dice.chart(1.0, 1.0, 0.5, 0.25) if dice.chance(0.5) else p.ALWAYS,
            from_latent=dice.chance(0.7) or not direct,
            from_subclinical=dice.chance(0.75),
            proportion_shipped=shipped if direct and self.has("shipment-size", 0.4, to) else None,
        )

    def airborne(self) -> dict[str, p.Airborne]:
        older = {
            to: _older_dropoff(self.dice("air", to)) for to in self.targets("airborne-1.2", 0.4)
        }
        newer = {to: _inverse(self.dice("air", to)) for to in self.targets("airborne-2.0", 0.25)}
        return {
            to: p.Airborne(dropoff, self.dice("wind", to).choice(WINDS), self.delay("wind", to))
            for to, dropoff in {**older, **newer}.items()
        }

    def detection(self) -> p.Detection:
        dice = self.dice("detection")
        return p.Detection(
            observing_signs=dice.chart(0.1, 0.3, 0.5, 0.8, 1.0),
            reporting_signs=dice.chart(0.3, 0.6, 0.9, 1.0),
            observing_death=dice.chart(0.0, 0.2, 0.5, 1.0),
            reporting_death=dice.chart(0.2, 0.6, 1.0),
        )

    def tracing(self, kind: ContactKind) -> p.Tracing:
        dice = self.dice("tracing", kind)
        out, back = dice.pick((True, True), (True, True), (True, False), (False, True))
        return p.Tracing(
            period=dice.pick(0, 1, 2, 3, 5, 10),
            success=dice.probability(),
            delay=dice.days(0, 0, 1, 2),
            trace_out=out,
            trace_in=back,
            period_in=dice.pick(None, None, 1, 4) if back else None,
        )

    def recipient_tracing(self, kind: ContactKind) -> p.RecipientTracing:
        dice = self.dice("recipient-tracing", kind)
        return p.RecipientTracing(period=dice.pick(1, 2, 4, 8), success=dice.probability())

    def responses(self) -> dict[Route, p.TraceResponse]:
        traces = self.recipe.uses("tracing") or self.recipe.uses("recipient-tracing")
        routes = self.dice("responses").some(tuple(Route), 0.85) if traces else []
        return {route: self.response(route) for route in routes}

    def response(self, route: Route) -> p.TraceResponse:
        dice = self.dice("response", route)
        quarantine, multiplier = dice.chance(0.6), dice.pick(0.5, 1.0, 1.5, 3.0)
        examine = self.has("examination", 0.6, route, "exam")
        return p.TraceResponse(
            quarantine=quarantine,
            examine=examine,
            exam_multiplier=multiplier if examine else 1,
            test=self.has("examination", 0.55, route, "test"),
            destroy=self.has("destruction", 0.25, route),
            zone_focus=self.has("zones", 0.15, route),
        )

    def test(self) -> p.DiagnosticTest:
        dice = self.dice("test")
        return p.DiagnosticTest(
            dice.probability(), dice.pick(0.4, 0.7, 0.9, 1.0), dice.days(0, 1, 2)
        )

    def ring(self, feature: str, share: float, *radii: float) -> dict[str, float]:
        targets = self.targets(feature, 0.8, "ring") if self.has(feature, share, "ring") else []
        return {to: self.dice(feature, to).choice(radii) for to in targets}

    def destruction(self) -> p.Destruction:
        dice = self.dice("destruction")
        ring = self.ring("destruction", 0.5, 0.0, 2.0, 3.0, 4.0)
        return p.Destruction(dice.chance(0.8), dice.chance(0.35), ring)

    def vaccination(self) -> p.Vaccination:
        dice = self.dice("vaccination")
        ring = self.ring("vaccination", 0.8, 2.0, 4.0, 5.0, 7.0)
        return p.Vaccination(ring, dice.pick(*DetectedUnits), dice.pick(0, 1, 2, 4, 30))

    def vaccine(self) -> p.Vaccine:
        dice = self.dice("vaccine")
        return p.Vaccine(dice.days(0, 2, 3, 5, 5, 8, 40), dice.pick(0, 0, 1, 3))

    def prophylaxis(self) -> p.Prophylaxis:
        dice = self.dice("prophylaxis")
        return p.Prophylaxis(
            dice.pick(Point(0.3), Point(0.5), Uniform(0.0, 0.7)), dice.pick(1, 3, 6)
        )

    def in_zone(self, zone: str) -> p.InZone:
        dice = self.dice("in-zone", zone)
        controls = {kind: dice.chart(0.0, 0.5, 1.0, 1.5) for kind in dice.some(KINDS, 0.6)}
        multiplier, cost = dice.pick(0.5, 1.0, 1.5, 2.5), dice.pick(0.0, 0.25, 1.5)
        return p.InZone(controls, multiplier, cost if self.recipe.uses("costs") else 0)

    def costs(self) -> p.Costs:
        dice = self.dice("costs")
        return p.Costs(
            appraisal=dice.pick(0.0, 100.0, 350.0),
            cleaning=dice.pick(0.0, 700.0, 1100.0),
            euthanasia=dice.pick(0.0, 1.5, 4.0),
            indemnification=dice.pick(0.0, 30.0, 85.0),
            disposal=dice.pick(0.0, 2.25, 7.0),
            appraisal_when_dead=dice.pick(*WhenDead),
            cleaning_when_dead=dice.pick(*WhenDead),
            indemnification_when_dead=dice.pick(*WhenDead),
            disposal_when_dead=dice.pick(*WhenDead),
            vaccination_setup=dice.pick(0.0, 60.0, 250.0),
            vaccination=dice.pick(0.0, 0.75, 3.0),
            vaccination_threshold=dice.pick(0, 50, 400),
            vaccination_additional=dice.pick(0.0, 0.5, 1.25),
        )


def _older_dropoff(dice: Dice) -> p.Linear | p.Exponential:
    if dice.chance(0.5):
        return p.Exponential(dice.pick(0.2, 0.4, 0.6))
    return p.Linear(dice.pick(0.1, 0.3, 0.6), dice.pick(2.5, 4.0, 6.5))


def _inverse(dice: Dice) -> p.InverseDistance:
    return p.InverseDistance(
        probability=dice.pick(0.000004, 0.03, 0.08, 0.15),
        distance=dice.pick(0.5, 1.0, 2.0),
        source_size=dice.pick(0.0, 60.0, 150.0),
        recipient_size=dice.pick(0.0, 80.0, 200.0),
    )
