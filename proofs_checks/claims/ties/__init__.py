"""What ties a theorem to the Python that ships. Each tie returns its scope, or raises Broken."""
