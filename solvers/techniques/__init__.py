"""The techniques that `schedule.py` lists: one class in each file. See `technique.py`."""
