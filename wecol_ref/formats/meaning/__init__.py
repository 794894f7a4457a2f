"""From `Records` to an instance, in the same way for every format and Python object."""
