"""Judges an engine against the specification, and names the clause that it broke."""
