"""``python -m wavelab`` is the same as the ``wavelab`` command."""

from .cli import main

if __name__ == "__main__":
    main()
