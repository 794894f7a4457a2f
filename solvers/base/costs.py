"""What each piece of work is charged, in seconds of deterministic time.

The techniques take turns by work and not by the clock, so that a run can be repeated. A cost should
be about the time that the work takes. One that is off shifts time between the techniques, and
cannot make an answer wrong.

How they are measured. Each is a rough estimate for Python 3.11 on one core, with the kernels
compiled. They are checked together: `benchmarks/work_costs.py` solves a suite, and divides the
seconds that each technique took by the work that it was charged. docs/background/benchmarks.md has
those ratios. If you add a cost, run the script and scale the cost until its technique's ratio is
near 1.
"""

# Shared
KERNEL_STEP = 5e-9  # A kernel counts its own work in such steps.
CHECKER_STEP = 7e-7  # one step of the trusted core's effort
FRACTIONS_PER_EDGE = 1.2e-5  # more for a sort and a pass, times the `slowdown` of its denominator

# The first coloring and bound
FIRST_FIT_PER_EDGE = 7.3e-6
QUICK_BOUNDS_PER_EDGE = 5e-7

# Colorings
LOCAL_SEARCH_SETUP_PER_EDGE = 4e-6
LOCAL_SEARCH_NEW_CAPACITY_PER_CELL = 2.5e-7
FILLING_PER_EDGE = 6e-6
FILLING_PER_CELL = 4e-6  # a color at a vertex
FILLING_TRIAL = 6e-5
LAYERS_SETUP_PER_EDGE = 1e-5
LAYERS_MATCHING_PER_CELL = 1e-7  # of the table of all pairs of vertices, for each layer
LAYERS_MOVE = 2e-5
LAYERS_MOVE_PER_VERTEX = 1e-6
LAYERS_MOVE_PER_OVERLOAD = 1e-8

# The exact search, sweeps and odd sets
EXACT_SEARCH_SETUP_PER_EDGE = 1e-5
HALVES_PER_SET = 3e-7  # to list it, and again for each pass
COVER = 4e-6
COVER_PER_PATTERN = 1.2e-7
SWEEP_SETUP_PER_EDGE = 1e-6
SWEEP_ORDER = 1e-5
SWEEP_ORDER_OF_A_PART = 1e-4
SWEEP_ORDER_PER_EDGE = 3e-6
SWEEP_PER_ESTIMATED_STATE = 1e-7
ODD_SET_PER_VERTEX = 2e-6
ODD_SET_PER_NEIGHBOUR = 1e-6

# The pattern LP
LP_SETUP_PER_COLUMN = 4e-6
LP_NEW_COLUMNS = 2e-4
LP_SETUP_AGAIN_PER_COLUMN = 1e-6
LP_FIT = 1e-4
LP_FIT_PER_COLUMN = 5e-8
LP_TRIAL_PER_CELL = 1e-9  # of the Cholesky factor, which is copied
SIMPLEX_PER_COLUMN = 3e-6
SIMPLEX_PIVOT_PER_COLUMN = 1e-8
PRICING = 1e-4
PRICING_PER_TABLE_CELL = 4e-9
PRICING_PER_DOMINANCE_ROW = 6e-6
PRICING_PER_PATTERN_FOUND = 4e-6
CUT_SEPARATION = 2e-4
CUT_SEPARATION_PER_PAIR_OF_PATTERNS = 2e-7
DIVE_STEP_PER_KIND = 3e-6
DIVE_STEP_PER_FIXED_PATTERN = 2e-7

# CP-SAT. Its own time comes on top.
CP_SAT_CALL = 2e-3
CP_SAT_PER_VARIABLE = 2e-5

# One try in the search for a conflict
CONFLICT_TRY = 3e-4
CONFLICT_TRY_PER_EDGE = 2e-5

# The least capacity
CAPACITY_CHECK_PER_EDGE = 3e-6
MELEN_TURNER_PER_EDGE = 1.5e-5
CAPACITY_PROBE = 2e-4
CAPACITY_PROBE_PER_EDGE = 1e-5
