"""The checks of a public function's arguments."""
