"""The executable specification of NAADSM."""
