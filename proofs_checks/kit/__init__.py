"""Is your program right? The cases, the judge, the runner and the pytest plugin."""
