"""What all techniques stand on: budgets and costs, results, parts of an instance, and kernels."""
