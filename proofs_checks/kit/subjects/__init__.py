"""The colorer under test: a program in any language, or Python code."""
