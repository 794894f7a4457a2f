"""A colorer that is written in Python, and runs in this process."""

import copy
import traceback
from collections.abc import Hashable
from typing import Any

from ..case import Case
from ..judging.outcomes import Kind, NoColoring


class PythonCode:
    """A function of an instance; or, online, an object with `add_edge` or a maker of them."""

    def __init__(self, colorer: Any, online: bool) -> None:
        self._colorer, self._online = colorer, online or hasattr(colorer, "add_edge")

    def ask(self, case: Case) -> list[Hashable]:
        try:
            colors = self._run(case)
            hash(tuple(colors))
        except NotImplementedError as error:
            raise NoColoring(Kind.SKIPPED, str(error)) from None
        except Exception as error:
            raise NoColoring(Kind.CRASH, f"it raised {error!r}", traceback.format_exc()) from None
        return colors

    def _run(self, case: Case) -> list[Hashable]:
        if not self._online:
            answer = self._colorer(case.instance)
            if isinstance(answer, dict | set | str):
                raise TypeError(f"expected a list of colors, not a {type(answer).__name__}")
            return list(answer)
        is_object = hasattr(self._colorer, "add_edge") and not isinstance(self._colorer, type)
        fresh = copy.deepcopy(self._colorer) if is_object else self._colorer()
        return [fresh.add_edge(*edge) for edge in case.instance.edges]

    def finish(self) -> None:
        pass

    def reset(self) -> None:
        pass
