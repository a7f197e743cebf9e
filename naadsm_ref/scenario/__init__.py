"""What a simulation is given: frozen parameters, distributions, charts, a population."""
