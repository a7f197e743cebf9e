"""Faulty engines, and measurements of how well the oracle catches them."""
