"""Property tests try the same examples on every run. The tests of a file share one kernel."""

import pytest
from hypothesis import HealthCheck, settings

from tests.kernel import Kernel

settings.register_profile(
    "seeded",
    derandomize=True,
    deadline=None,
    database=None,
    max_examples=60,
    suppress_health_check=[HealthCheck.too_slow],
)
# For a longer search after a change to the solver or the review: --hypothesis-profile=thorough
settings.register_profile("thorough", settings.get_profile("seeded"), max_examples=1000)
settings.load_profile("seeded")


@pytest.fixture(scope="module")
def kernel():
    started = Kernel()
    yield started
    started.stop()
