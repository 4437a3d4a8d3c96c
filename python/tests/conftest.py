"""Makes every Hypothesis test seeded, and leaves no files behind."""
import tempfile

from hypothesis import HealthCheck, configuration, settings

_home = tempfile.TemporaryDirectory()
configuration.set_hypothesis_home_dir(_home.name)
settings.register_profile("seeded", derandomize=True, database=None, deadline=None,
                          suppress_health_check=[HealthCheck.too_slow])
settings.load_profile("seeded")


def pytest_unconfigure():
    _home.cleanup()
