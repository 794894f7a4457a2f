"""Many instances: the runner, the kinds of workers that it runs on, and `solve_many`."""
