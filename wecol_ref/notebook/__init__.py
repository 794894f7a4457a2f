"""What a notebook shows for an instance or a result: a short table, as HTML."""
