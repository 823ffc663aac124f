import sys

from como.cli import main

sys.exit(main())
