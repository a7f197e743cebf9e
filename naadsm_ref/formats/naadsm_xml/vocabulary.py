"""NAADSM's words for ours, shared by the reader and the writer."""

from naadsm_ref.scenario.terms import Criterion, WhenDead

# For each distribution, its child elements and our names for them. `point`, `piecewise` and
# `histogram` have forms of their own.
DISTRIBUTIONS = {
    "bernoulli": {"p": "p"},
    "beta": {"alpha": "alpha", "beta": "beta", "location": "min", "scale": "max"},
    "beta-pert": {"min": "min", "mode": "mode", "max": "max"},
    "binomial": {"n": "trials", "p": "p"},
    "discrete-uniform": {"min": "min", "max": "max"},
    "exponential": {"mean": "mean"},
    "gamma": {"alpha": "shape", "beta": "scale"},
    "gaussian": {"mean": "mean", "stddev": "stddev"},
    "hypergeometric": {"n": "drawn", "d": "marked", "m": "total"},
    "inverse-gaussian": {"mu": "mean", "lambda": "shape"},
    "logistic": {"location": "location", "scale": "scale"},
    "loglogistic": {"location": "location", "scale": "scale", "shape": "shape"},
    "lognormal": {"zeta": "zeta", "sigma": "sigma"},
    "negative-binomial": {"s": "successes", "p": "p"},
    "pareto": {"theta": "shape", "a": "min"},
    "pearson5": {"alpha": "shape", "beta": "scale"},
    "poisson": {"mean": "mean"},
    "triangular": {"a": "min", "c": "mode", "b": "max"},
    "uniform": {"a": "min", "b": "max"},
    "weibull": {"alpha": "shape", "beta": "scale"},
}

PERIODS = {
    "latent-period": "latent",
    "infectious-subclinical-period": "subclinical",
    "infectious-clinical-period": "clinical",
    "immunity-period": "immune",
}
PREVALENCES = {"prevalence": "prevalence", "prevalence-infectious": "shedding_prevalence"}

INVERSE_DISTANCE = {
    "herd-size-infectious": "source_size",
    "herd-size-susceptible": "recipient_size",
    "herd-distance": "distance",
    "prob": "probability",
}

# NAADSM 4.1's spelling, then that of NAADSM 3 and the 4.0 GUI.
DETECTION_CHARTS = {
    "observing_signs": ("prob-detect-vs-time-clinical", "prob-report-vs-time-clinical"),
    "observing_death": ("prob-detect-vs-time-dead", "prob-report-vs-time-dead"),
    "reporting_signs": (
        "prob-report-clinical-signs-vs-time-since-outbreak",
        "prob-report-vs-time-since-outbreak",
    ),
    "reporting_death": ("prob-report-death-from-disease-vs-time-since-outbreak",),
}

COSTS = {
    "vaccination-fixed": "vaccination_setup",
    "vaccination": "vaccination",
    "baseline-vaccination-capacity": "vaccination_threshold",
    "additional-vaccination": "vaccination_additional",
    "appraisal": "appraisal",
    "euthanasia": "euthanasia",
    "indemnification": "indemnification",
    "carcass-disposal": "disposal",
    "cleaning-disinfecting": "cleaning",
}
COSTS_WHEN_DEAD = {
    "appraisal-applies-to-dead-units": "appraisal_when_dead",
    "indemnification-applies-to-dead-units": "indemnification_when_dead",
    "carcass-disposal-applies-to-dead-units": "disposal_when_dead",
    "cleaning-disinfecting-applies-to-dead-units": "cleaning_when_dead",
}
WHEN_DEAD = {"yes": WhenDead.ALWAYS, "no": WhenDead.NEVER, "sometimes": WhenDead.IF_MARKED}

CRITERIA = {
    "reason": Criterion.REASON,
    "production type": Criterion.PRODUCTION_TYPE,
    "time waiting": Criterion.DAYS_WAITING,
}

RESOURCES = "resources-and-implementation-of-controls-model"
