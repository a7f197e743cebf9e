"""JSON, YAML, CSV and NAADSM XML, in and out."""
