"""The folder `solvers`, under a name that a user's own `solvers` does not hide.

This is the package's true name. All of wecol imports it so, and so pickles carry it, and a worker
finds our code whatever is on its path. `import solvers` gives an alias.
"""

import sys
from importlib.machinery import SourceFileLoader
from pathlib import Path
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from solvers import *  # noqa: F403
    from solvers import Z3 as Z3
    from solvers import BatchRunner as BatchRunner
    from solvers import Budget as Budget
    from solvers import Chunking as Chunking
    from solvers import Cluster as Cluster
    from solvers import ProcessPool as ProcessPool
    from solvers import Steps as Steps
    from solvers import Workers as Workers
    from solvers import can_import as can_import
    from solvers import cp_sat_method as cp_sat_method
    from solvers import search_capacity as search_capacity
    from solvers import small_conflict as small_conflict

_FOLDER = Path(__file__).parents[1] / "solvers"

__path__ = [str(_FOLDER)]
SourceFileLoader(__name__, str(_FOLDER / "__init__.py")).exec_module(sys.modules[__name__])
