from dataclasses import replace

from measurements.false_alarms import OWN_DRAWS, StreamDraws
from naadsm_ref.kernel.machinery.draws import FixedDraws
from naadsm_ref.oracle import DrawPlan, KernelEngine, Request
from naadsm_ref.oracle.checks.statistics import plan
from naadsm_ref.oracle.checks.statistics.designs import experiments
from naadsm_ref.oracle.checks.tasks import Options

NAMED = {experiment.name: experiment for experiment in experiments()}


def engine(draws=StreamDraws, **declared):
    capabilities = replace(OWN_DRAWS, **{key: frozenset(x) for key, x in declared.items()})
    return KernelEngine(capabilities, draws=draws)


def tasks(subject, **options):
    planned = plan(subject.capabilities, Options(false_alarm_rate=0.005, **options))
    return {task.name: task for task in planned}


def judge(name, subject, **options):
    return tasks(subject, **options)[name].run(subject)


class Recording(FixedDraws):
    """Notes the purposes drawn. One has a value of its own, but for one unit if it ranks units."""

    def __init__(self, drawn, purpose=None, value=None):
        super().__init__(0.6)
        self.drawn, self.purpose, self.value = drawn, purpose, value

    def uniform(self, purpose, unit="", other="", n=0):
        self.drawn.add(purpose)
        ranks_units = purpose in ("prophylaxis.pick", "campaign.order", "vaccination.rank")
        is_spared = ranks_units and "4" in (unit, other)
        return self.value if purpose == self.purpose and not is_spared else 0.6


def observe(experiment, subject, rules=("rfc", 1)):
    """What the experiment reads of one replica."""
    scenario = experiment.scenario(experiment.place(1), *rules)
    reports = frozenset({"variables" if experiment.by_variables else "states"})
    return subject.run(Request(scenario, DrawPlan("own"), reports, experiment.variables))
