from dataclasses import replace

from naadsm_ref.oracle.reference import EVERYTHING, KernelEngine
from naadsm_ref.oracle.tasks import Options
from naadsm_ref.oracle.walkthroughs import walkthroughs
from naadsm_ref.oracle.walkthroughs.judging import WalkthroughTask


def declaring(**sets):
    return replace(EVERYTHING, **{name: frozenset(items) for name, items in sets.items()})


def named(key):
    return next(case for case in walkthroughs() if case.id == key)


def judge(case, engine=None, edition="rfc", seed=1):
    engine = engine or KernelEngine()
    return WalkthroughTask(case, engine.capabilities, Options(edition, seed)).run(engine)
