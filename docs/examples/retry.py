import random
import time
from collections.abc import Callable


class TransientError(Exception):
    """A failure that may pass by itself."""


# region backoff
def wait(attempt: int, pause: float = 0.5) -> None:
    """Sleeps for longer after each failure."""
    longest = pause * 2**attempt
    time.sleep(random.uniform(0, longest))
# endregion


def retry(job: Callable[[], str], attempts: int = 3) -> str:
    """Runs `job` until it succeeds, at most `attempts` times."""
    for attempt in range(attempts - 1):
        try:
            return job()
        except TransientError:
            wait(attempt)
    return job()
