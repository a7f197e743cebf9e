"""Makes the site's pages from ``spec/``, ``features/``, ``schemas/`` and the code."""
