"""The parameters of a generated production type."""

from collections.abc import Sequence

from naadsm_ref.oracle.scenarios.recipe import Recipe, Rng
from naadsm_ref.scenario import parameters as p
from naadsm_ref.scenario.charts import Chart
from naadsm_ref.scenario.distributions import Point, Uniform
from naadsm_ref.scenario.sampling import Distribution
from naadsm_ref.scenario.terms import ContactKind, DetectedUnits, Route, WhenDead

KINDS = tuple(ContactKind)


def production_type(recipe: Recipe, name: str, zones: Sequence[str]) -> p.ProductionType:
    return _Type(recipe, name).build(zones)


class _Type:
    def __init__(self, recipe: Recipe, name: str) -> None:
        self.recipe, self.name = recipe, name

    def rng(self, *topic: object) -> Rng:
        return self.recipe.rng(self.name, *topic)

    def has(self, feature: str, share: float, *topic: object) -> bool:
        """Whether this type is among the `share` that make this use of the feature."""
        return self.recipe.uses(feature) and self.rng("has", feature, *topic).chance(share)

    def targets(self, feature: str, share: float, *topic: object) -> list[str]:
        return [to for to in self.recipe.type_names if self.has(feature, share, to, *topic)]

    def build(self, zones: Sequence[str]) -> p.ProductionType:
        # The first type always has the disease, so that there is an outbreak.
        resistant = self.name != self.recipe.type_names[0] and self.rng("resists").chance(0.06)
        vaccine = self.vaccine() if self.has("vaccination", 0.9, "vaccine") else None
        return p.ProductionType(
            disease=None if resistant else self.disease(),
            contacts={kind: by_type for kind in KINDS if (by_type := self.contacts(kind))},
            airborne=self.airborne(),
            local_area={
                to: _inverse(self.rng("local", to)) for to in self.targets("local-area", 0.3)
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
        rng = self.rng("disease")
        return p.Disease(
            latent=rng.days(0, 1, 1, 2, 3),
            subclinical=rng.days(0, 1, 2, 3),
            clinical=rng.days(0, 2, 3, 3, 4, 4, 5, 6, 8),
            immune=rng.days(0, 2, 4, 8, 40),
            mortality=self.rng("dies").probability() if self.has("mortality", 0.65) else 0,
            prevalence=self.prevalence("infected"),
            shedding_prevalence=self.prevalence("shedding"),
        )

    def prevalence(self, topic: str) -> Chart | None:
        return self.rng(topic).prevalence() if self.has("prevalence", 0.4, topic) else None

    def delay(self, *topic: object) -> Distribution:
        return self.rng(*topic).days(1, 2) if self.has("delays", 0.35, *topic) else p.NO_DELAY

    def contacts(self, kind: ContactKind) -> dict[str, p.Contact]:
        return {to: self.contact(kind, to) for to in self.targets("contact", 0.85, kind)}

    def contact(self, kind: ContactKind, to: str) -> p.Contact:
        rng = self.rng("contact", kind, to)
        direct = kind is ContactKind.DIRECT
        shipped = rng.pick(Point(0.02), Point(0.3), Uniform(0.0, 0.2))
        fixed_distance = Point(rng.pick(0.0, 2.0, 3.0, 5.0))
        return p.Contact(
            rate=rng.pick(0.25, 0.5, 0.75, 1.0, 1.5),
            distance=fixed_distance if rng.chance(0.25) else rng.around(rng.pick(3, 5, 8)),
            probability=rng.probability(),
            fixed_rate=rng.chance(0.25),
            delay=self.delay("shipping", kind, to),
            movement_control=rng.chart(1.0, 1.0, 0.5, 0.25) if rng.chance(0.5) else p.ALWAYS,
            from_latent=rng.chance(0.7) or not direct,
            from_subclinical=rng.chance(0.75),
            proportion_shipped=shipped if direct and self.has("shipment-size", 0.4, to) else None,
        )

    def airborne(self) -> dict[str, p.Airborne]:
        older = {
            to: _older_dropoff(self.rng("air", to)) for to in self.targets("airborne-1.2", 0.4)
        }
        newer = {to: _inverse(self.rng("air", to)) for to in self.targets("airborne-2.0", 0.25)}
        return {
            to: p.Airborne(dropoff, self.rng("wind", to).wind(), self.delay("wind", to))
            for to, dropoff in {**older, **newer}.items()
        }

    def detection(self) -> p.Detection:
        rng = self.rng("detection")
        return p.Detection(
            observing_signs=rng.chart(0.1, 0.3, 0.5, 0.8, 1.0),
            reporting_signs=rng.chart(0.3, 0.6, 0.9, 1.0),
            observing_death=rng.chart(0.0, 0.2, 0.5, 1.0),
            reporting_death=rng.chart(0.2, 0.6, 1.0),
        )

    def tracing(self, kind: ContactKind) -> p.Tracing:
        rng = self.rng("tracing", kind)
        out, back = rng.pick((True, True), (True, True), (True, False), (False, True))
        return p.Tracing(
            period=rng.pick(0, 1, 2, 3, 5, 10),
            success=rng.probability(),
            delay=rng.days(0, 0, 1, 2),
            trace_out=out,
            trace_in=back,
            period_in=rng.pick(None, None, 1, 4) if back else None,
        )

    def recipient_tracing(self, kind: ContactKind) -> p.RecipientTracing:
        rng = self.rng("recipient-tracing", kind)
        return p.RecipientTracing(period=rng.pick(1, 2, 4, 8), success=rng.probability())

    def responses(self) -> dict[Route, p.TraceResponse]:
        traces = self.recipe.uses("tracing") or self.recipe.uses("recipient-tracing")
        routes = self.rng("responses").some(tuple(Route), 0.85) if traces else []
        return {route: self.response(route) for route in routes}

    def response(self, route: Route) -> p.TraceResponse:
        rng = self.rng("response", route)
        quarantine, multiplier = rng.chance(0.6), rng.pick(0.5, 1.0, 1.5, 3.0)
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
        rng = self.rng("test")
        return p.DiagnosticTest(rng.probability(), rng.pick(0.4, 0.7, 0.9, 1.0), rng.days(0, 1, 2))

    def ring(self, feature: str, share: float, *radii: float) -> dict[str, float]:
        targets = self.targets(feature, 0.8, "ring") if self.has(feature, share, "ring") else []
        return {to: self.rng(feature, to).pick(*radii) for to in targets}

    def destruction(self) -> p.Destruction:
        rng = self.rng("destruction")
        ring = self.ring("destruction", 0.5, 0.0, 2.0, 3.0, 4.0)
        return p.Destruction(rng.chance(0.8), rng.chance(0.35), ring)

    def vaccination(self) -> p.Vaccination:
        rng = self.rng("vaccination")
        ring = self.ring("vaccination", 0.8, 2.0, 4.0, 5.0, 7.0)
        return p.Vaccination(ring, rng.pick(*DetectedUnits), rng.pick(0, 1, 2, 4, 30))

    def vaccine(self) -> p.Vaccine:
        rng = self.rng("vaccine")
        return p.Vaccine(rng.days(0, 2, 3, 5, 5, 8, 40), rng.pick(0, 0, 1, 3))

    def prophylaxis(self) -> p.Prophylaxis:
        rng = self.rng("prophylaxis")
        return p.Prophylaxis(rng.pick(Point(0.3), Point(0.5), Uniform(0.0, 0.7)), rng.pick(1, 3, 6))

    def in_zone(self, zone: str) -> p.InZone:
        rng = self.rng("in-zone", zone)
        controls = {kind: rng.chart(0.0, 0.5, 1.0, 1.5) for kind in rng.some(KINDS, 0.6)}
        multiplier, cost = rng.pick(0.5, 1.0, 1.5, 2.5), rng.pick(0.0, 0.25, 1.5)
        return p.InZone(controls, multiplier, cost if self.recipe.uses("costs") else 0)

    def costs(self) -> p.Costs:
        rng = self.rng("costs")
        return p.Costs(
            appraisal=rng.pick(0.0, 100.0, 350.0),
            cleaning=rng.pick(0.0, 700.0, 1100.0),
            euthanasia=rng.pick(0.0, 1.5, 4.0),
            indemnification=rng.pick(0.0, 30.0, 85.0),
            disposal=rng.pick(0.0, 2.25, 7.0),
            appraisal_when_dead=rng.pick(*WhenDead),
            cleaning_when_dead=rng.pick(*WhenDead),
            indemnification_when_dead=rng.pick(*WhenDead),
            disposal_when_dead=rng.pick(*WhenDead),
            vaccination_setup=rng.pick(0.0, 60.0, 250.0),
            vaccination=rng.pick(0.0, 0.75, 3.0),
            vaccination_threshold=rng.pick(0, 50, 400),
            vaccination_additional=rng.pick(0.0, 0.5, 1.25),
        )


def _older_dropoff(rng: Rng) -> p.Linear | p.Exponential:
    if rng.chance(0.5):
        return p.Exponential(rng.pick(0.2, 0.4, 0.6))
    return p.Linear(rng.pick(0.1, 0.3, 0.6), rng.pick(2.5, 4.0, 6.5))


def _inverse(rng: Rng) -> p.InverseDistance:
    return p.InverseDistance(
        probability=rng.pick(0.000004, 0.03, 0.08, 0.15),
        distance=rng.pick(0.5, 1.0, 2.0),
        source_size=rng.pick(0.0, 60.0, 150.0),
        recipient_size=rng.pick(0.0, 80.0, 200.0),
    )
