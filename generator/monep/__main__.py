"""`python -m monep`."""

import sys

from monep.cli.main import main

if __name__ == "__main__":
    sys.exit(main())
