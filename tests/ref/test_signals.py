import signal

import pytest

from wecol_ref.support.signals import interrupts_held


def test_ctrl_c_arrives_at_the_end_of_the_block():
    previous, reached = signal.signal(signal.SIGINT, signal.default_int_handler), []
    with pytest.raises(KeyboardInterrupt), interrupts_held() as waiting:
        signal.raise_signal(signal.SIGINT)
        reached.append(waiting.is_set())
    assert reached == [True]
    assert signal.signal(signal.SIGINT, previous) is signal.default_int_handler
