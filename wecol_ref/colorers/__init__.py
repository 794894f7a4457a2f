"""The reference colorers. `registry` states each one's name, graph class and guarantee."""
