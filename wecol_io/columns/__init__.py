"""What each column and row of a table means, in the same way for every format and object."""
