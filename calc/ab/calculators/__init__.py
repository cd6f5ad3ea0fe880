"""One module a calculator: `gas_rate.py` declares `ab-gas-rate` as `CALCULATOR`."""
