"""``python -m naadsm_ref`` is the same program as ``naadsm-ref``."""

from naadsm_ref.cli import main

if __name__ == "__main__":
    main()
