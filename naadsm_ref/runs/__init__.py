"""Iterations: one at a time, or many into a folder of result files."""
