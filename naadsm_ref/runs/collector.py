"""Python's garbage collector, set for simulating. Only for processes that are our own."""

import gc

ALLOCATIONS_BETWEEN_COLLECTIONS = 50_000


def settle_collector() -> None:
    """Call once the scenario is loaded.

    What is loaded lasts to the end, and looking at it again would also copy the pages that a
    forked worker shares. An iteration's objects mostly last until it ends.
    """
    gc.freeze()
    # Older generations follow closely, or the cycles of past iterations would pile up in them.
    gc.set_threshold(ALLOCATIONS_BETWEEN_COLLECTIONS, 1, 1)
