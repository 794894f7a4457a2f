"""The conformance kit: runs a colorer on cases, judges its answers and shrinks its failures."""
