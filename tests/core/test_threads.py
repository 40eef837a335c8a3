from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest
from threadpoolctl import threadpool_info, threadpool_limits

import wavelab as wl


def fewest_threads():
    return min(pool["num_threads"] for pool in threadpool_info() if pool["user_api"] == "blas")


@pytest.fixture
def three_threads():
    """Set the user's limit above 1, whatever the machine's default is."""
    wl.long_term_response(wl.datasets.haver())  # which loads every library that has threads
    with threadpool_limits(3, "blas"):
        if not threadpool_info() or fewest_threads() < 3:
            pytest.skip("this NumPy cannot have several threads")
        yield


def test_a_call_has_one_thread_and_gives_the_users_back_also_if_it_fails_or_overlaps(three_threads):
    seen = set()

    def transfer(omega):
        seen.add(fewest_threads())
        return np.ones_like(omega)

    def respond(_):
        return wl.long_term_response(wl.datasets.haver(), transfer)

    before = threadpool_info()
    respond(None)
    assert seen == {1} and fewest_threads() == 3
    with pytest.raises(wl.InputError):
        wl.long_term_response(None)
    with ThreadPoolExecutor(3) as pool:
        list(pool.map(respond, range(9)))
    assert all(pool in threadpool_info() for pool in before)
