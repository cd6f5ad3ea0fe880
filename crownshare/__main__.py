"""`python -m crownshare`: the `crownshare` command."""

import sys

from crownshare._alias import is_calc_hidden

if is_calc_hidden():
    del sys.path[0]  # The current folder, which holds the other calc.

from site_src.builder.cli import main

sys.exit(main())
