"""Bin packing: the paper's online rules, and a plain exact packer."""
