import sys

from codlib.cli import main

sys.exit(main())
