"""`python -m mvd_db` is the `mvd` command."""

from mvd_db.cli import main

if __name__ == "__main__":
    main()
