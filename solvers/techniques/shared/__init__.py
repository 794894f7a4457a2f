"""Steps that several techniques take."""
