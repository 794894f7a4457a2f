"""The search for the instance on which a colorer does worst."""
