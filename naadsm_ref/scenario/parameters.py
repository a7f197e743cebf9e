"""The parameters of one production type. Field names are the keys of a scenario file."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import ClassVar

from naadsm_ref.scenario.charts import Chart
from naadsm_ref.scenario.distributions import Point
from naadsm_ref.scenario.sampling import Distribution
from naadsm_ref.scenario.terms import ContactKind, DetectedUnits, Route, WhenDead

NO_DELAY = Point(0)
NEVER = Chart.constant(0)
ALWAYS = Chart.constant(1)
AS_FOR_SIGNS = Chart(())


@dataclass(frozen=True)
class Disease:
    latent: Distribution
    subclinical: Distribution
    clinical: Distribution
    immune: Distribution
    mortality: float = 0
    prevalence: Chart | None = None
    shedding_prevalence: Chart | None = None


@dataclass(frozen=True)
class Contact:
    """One kind of contact from one production type to another."""

    rate: float
    distance: Distribution
    probability: float = 1
    fixed_rate: bool = False
    delay: Distribution = NO_DELAY
    movement_control: Chart = ALWAYS
    from_latent: bool = True
    from_subclinical: bool = True
    proportion_shipped: Distribution | None = None


@dataclass(frozen=True)
class Linear:
    name: ClassVar[str] = "linear"
    probability: float
    max_distance: float


@dataclass(frozen=True)
class Exponential:
    name: ClassVar[str] = "exponential"
    probability: float


@dataclass(frozen=True)
class InverseDistance:
    """The daily `probability` between two reference units of given sizes and distance."""

    name: ClassVar[str] = "inverse-distance"
    probability: float
    distance: float = 1
    source_size: float = 0
    recipient_size: float = 0


@dataclass(frozen=True)
class Airborne:
    dropoff: Linear | Exponential | InverseDistance
    wind: tuple[float, float] = (0, 360)
    delay: Distribution = NO_DELAY


@dataclass(frozen=True)
class Detection:
    observing_signs: Chart = NEVER
    reporting_signs: Chart = ALWAYS
    observing_death: Chart = ALWAYS
    reporting_death: Chart = AS_FOR_SIGNS

    def __post_init__(self) -> None:
        # The RFC has one chart for reporting; only NAADSM 4.1 gives death its own.
        if self.reporting_death is AS_FOR_SIGNS:
            object.__setattr__(self, "reporting_death", self.reporting_signs)


@dataclass(frozen=True)
class InZone:
    """What changes for a unit while it is in one zone."""

    movement_control: Mapping[ContactKind, Chart] = field(default_factory=dict)
    detection_multiplier: float = 1
    surveillance_cost: float = 0


@dataclass(frozen=True)
class Tracing:
    """How one kind of contact is traced. `period_in` is for a trace-in that differs."""

    period: int
    success: float = 1
    delay: Distribution = NO_DELAY
    trace_out: bool = True
    trace_in: bool = False
    period_in: int | None = None

    @property
    def trace_in_period(self) -> int:
        return self.period if self.period_in is None else self.period_in


@dataclass(frozen=True)
class RecipientTracing:
    """The older trace-out, set by the type of the unit that it would find."""

    period: int
    success: float = 1


@dataclass(frozen=True)
class TraceResponse:
    """What is done to a unit that a trace finds by one route."""

    quarantine: bool = True
    examine: bool = False
    exam_multiplier: float = 1
    test: bool = False
    destroy: bool = False
    zone_focus: bool = False


@dataclass(frozen=True)
class DiagnosticTest:
    sensitivity: float
    specificity: float
    delay: Distribution = NO_DELAY


@dataclass(frozen=True)
class Destruction:
    """`ring` gives, for each type that a ring around this one takes in, the radius in km."""

    when_detected: bool = False
    when_dead: bool = False
    ring: Mapping[str, float] = field(default_factory=dict)


@dataclass(frozen=True)
class Vaccination:
    """`ring` is about rings around this type; the rest is about vaccinating this type."""

    ring: Mapping[str, float] = field(default_factory=dict)
    detected_units: DetectedUnits = DetectedUnits.SKIP
    min_interval: int = 0


@dataclass(frozen=True)
class Vaccine:
    immunity: Distribution
    delay: int = 0


@dataclass(frozen=True)
class Prophylaxis:
    proportion: Distribution
    interval: int


@dataclass(frozen=True)
class Costs:
    """Appraisal, cleaning and site set-up are per unit; the other costs are per animal."""

    appraisal: float = 0
    cleaning: float = 0
    euthanasia: float = 0
    indemnification: float = 0
    disposal: float = 0
    appraisal_when_dead: WhenDead = WhenDead.NEVER
    cleaning_when_dead: WhenDead = WhenDead.NEVER
    indemnification_when_dead: WhenDead = WhenDead.NEVER
    disposal_when_dead: WhenDead = WhenDead.NEVER
    vaccination_setup: float = 0
    vaccination: float = 0
    vaccination_threshold: int = 0
    vaccination_additional: float = 0


@dataclass(frozen=True)
class ProductionType:
    """Mappings keyed by a plain name are keyed by the recipient's type, or by zone."""

    disease: Disease | None = None
    contacts: Mapping[ContactKind, Mapping[str, Contact]] = field(default_factory=dict)
    airborne: Mapping[str, Airborne] = field(default_factory=dict)
    local_area: Mapping[str, InverseDistance] = field(default_factory=dict)
    detection: Detection | None = None
    tracing: Mapping[ContactKind, Tracing] = field(default_factory=dict)
    traced_as_recipient: Mapping[ContactKind, RecipientTracing] = field(default_factory=dict)
    when_traced: Mapping[Route, TraceResponse] = field(default_factory=dict)
    test: DiagnosticTest | None = None
    destruction: Destruction = field(default_factory=Destruction)
    vaccination: Vaccination = field(default_factory=Vaccination)
    vaccine: Vaccine | None = None
    prophylaxis: Prophylaxis | None = None
    zone_focus: bool = False
    in_zone: Mapping[str, InZone] = field(default_factory=dict)
    costs: Costs = field(default_factory=Costs)
