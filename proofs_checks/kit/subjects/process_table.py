"""The processes of this machine, where /proc lists them."""

import os
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple


class Living(NamedTuple):
    group: int
    session: int


def process_ids() -> set[int]:
    with suppress(OSError):
        return {int(name) for name in os.listdir("/proc") if name.isdigit()}
    return set()


def living_process(pid: int) -> Living | None:
    """None also if it is dead but not yet reaped, which a signal could not tell."""
    with suppress(OSError, ValueError):
        stat = Path(f"/proc/{pid}/stat").read_bytes()
        state, _, group, session = stat.rpartition(b")")[2].split()[:4]
        if state != b"Z":
            return Living(int(group), int(session))
    return None


def has_variable(pid: int, name: str) -> bool:
    with suppress(OSError):
        return f"{name}=".encode() in Path(f"/proc/{pid}/environ").read_bytes()
    return False
