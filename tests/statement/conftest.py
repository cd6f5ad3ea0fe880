from pathlib import Path

import pytest

from calc.statement import Source, Statement

# Expected figures in these tests are those worked in site_src/examples/sk-oil.toml and sk-gas.toml.
WELLS = """\
well_id,well_type,land,oil_type,oil_tier,gas_tier,src_class,incentive_volume,cumulative_volume,interest
111/06-27-050-25W3/00,oil,crown,non-heavy,fourth,fourth,,4000,3825.3,
B,oil,crown,southwest,third,,higher,,,62.5
G,gas,crown,,,fourth,,,,75
"""
PRODUCTION = "well_id,month,product,volume,wellhead_price,heating_value\nB,2015-09,oil,87.3,204.18,\n"
PRICES = "month,hop,sop,nop,pgp\n2013-05,,,242,\n2013-06,,,242,\n2013-07,,,242,\n2015-09,162,210,276,2.83\n"


def sources(name, data):
    """A list is several files, numbered from 1."""
    if isinstance(data, list):
        return [Source(f"{name}{number}", each) for number, each in enumerate(data, 1)]
    return Source(name, data)


@pytest.fixture
def make():
    """A statement from text or bytes. `rows` are production rows under the usual heading."""

    def make(*rows, wells=WELLS, production=PRODUCTION, prices=PRICES, invoice=None, **options):
        if rows:
            production = "\n".join([PRODUCTION.splitlines()[0], *rows])
        files = {"wells": wells, "production": production, "prices": prices, "invoice": invoice}
        files |= {name: options.pop(name, None) for name in ("tracts", "sales", "previous")}
        return Statement(
            **{name: sources(name, data) for name, data in files.items() if data is not None}, **options
        )

    return make


@pytest.fixture(scope="session")
def samples():
    """The released ones."""
    return Path(__file__).parents[1] / "released" / "1.0.0" / "fixtures"


@pytest.fixture(scope="session")
def company():
    """Today's samples: a company with a unit, a split well, a waterflood and an EOR well."""
    return Path(__file__).parents[2] / "site_src" / "samples"
