"""Results and verdicts, laid out for people."""
