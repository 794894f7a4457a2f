import signal
import time

import pytest

from wecol_io.signals import interrupted_at, interrupts_held


def test_ctrl_c_arrives_at_the_end_of_the_block():
    previous, reached = signal.signal(signal.SIGINT, signal.default_int_handler), []
    with pytest.raises(KeyboardInterrupt), interrupts_held() as waiting:
        signal.raise_signal(signal.SIGINT)
        reached.append(waiting.is_set())
    assert reached == [True]
    assert signal.signal(signal.SIGINT, previous) is signal.default_int_handler


def test_a_deadline_is_held_like_ctrl_c_and_leaves_the_callers_alarm_set():
    earlier = signal.setitimer(signal.ITIMER_REAL, 900)
    with (
        pytest.raises(KeyboardInterrupt),
        interrupted_at(time.monotonic() + 800),
        interrupts_held() as waiting,
    ):
        signal.raise_signal(signal.SIGALRM)
    left, _ = signal.setitimer(signal.ITIMER_REAL, *earlier)
    assert waiting.is_set()
    assert 800 < left < 900
