"""The work of `wecol solve`."""
