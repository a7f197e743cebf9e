"""How many of the mutants that cosmic-ray makes of the kernel do the checks let live?"""
