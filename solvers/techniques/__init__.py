"""The techniques that `schedule.py` lists, a class for each. `technique.py` says what one is."""
