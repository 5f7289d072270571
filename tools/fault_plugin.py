"""The part of faults.py inside pytest: it runs the planned tests, and logs each as it begins."""

import faulthandler
import json
import os
import time
from pathlib import Path

import pytest
from coverage import Coverage
from hypothesis import Phase, settings

HOME = Path.cwd().parent

# Any failing example will do, and shrinking it can take minutes.
settings.register_profile("unshrunk", phases=[Phase.explicit, Phase.generate])
settings.load_profile("unshrunk")


def _begin(name: str) -> None:
    with (HOME / "log").open("a") as log:
        print(json.dumps([name, time.monotonic()]), file=log)
    faulthandler.dump_traceback_later(int(os.environ["FAULT_TIMEOUT"]), exit=True, file=2)


def pytest_collectstart(collector: pytest.Collector) -> None:
    _begin(collector.nodeid)


@pytest.hookimpl(trylast=True)
def pytest_collection_modifyitems(items: list[pytest.Item]) -> None:
    if (HOME / "plan").exists():
        named = {item.nodeid: item for item in items}
        items[:] = [named[n] for n in json.loads((HOME / "plan").read_text()) if n in named]


def pytest_runtest_logstart(nodeid: str) -> None:
    _begin(nodeid)
    if coverage := Coverage.current():
        coverage.switch_context(nodeid)
