"""What the techniques share: budgets, results, pieces of an instance, and running CP-SAT."""
