"""The rules of the model, one module to a section of ``spec/``."""
