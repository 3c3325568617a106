"""Loaded by pytest before any other plugin, to spare each process some needless work."""

import gc
import sys

# As the `pilelib` command does, and for the reasons given there.
gc.set_threshold(50_000)
sys.modules.setdefault("rfc3987_syntax", None)


def pytest_configure():
    from tests.support.kernels import speed_up_nbval

    speed_up_nbval()


def pytest_collection_finish():
    """The tests themselves last the whole run, so the collector need not look at them again."""
    gc.freeze()
