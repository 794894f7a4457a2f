"""A whole run: many cases, their failures made small, and the reports."""
