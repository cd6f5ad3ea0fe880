"""One module a calculator: `provisional_oil.py` declares `sk-provisional-oil` as `CALCULATOR`."""
