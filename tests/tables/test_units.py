"""629.2 bbl is 100 m³, 354.9 Mcf is 10 thousand m³, and $40 a barrel is $251.68 a m³."""

from decimal import Decimal

import pytest

from calc import InputError
from calc.batch import Batch
from calc.statement import Source
from tests.tables.saving import WELLS, statement, volumes

H = "well_id,month,product"
OIL, GAS = "A,2015-09,oil", "A,2015-09,gas"

HUNDRED_M3 = [
    *(
        f"{H},{heading}\n{OIL},629.2"
        for heading in (
            *(
                "Volume (STB)",
                "Volume [bbls]",
                "volume_bbl",
                "VolumeBbl",
                "Volume in barrels",
                '"Volume, bbl"',
            ),
            *("Oil Volume - STB", "Gross Volume (bbl)", "Barrels", "Oil (bbl)", "Total volume bbl", "BBLS"),
        )
    ),
    f"{H},Volume (Mbbl)\n{OIL},0.6292",
    f"{H},Volume (000 bbl)\n{OIL},0.6292",
    f"{H},Volume (litres)\n{OIL},100000",
    f"{H},Volume (e3m3)\n{OIL},0.1",
    f"{H},Volume (m3/d)\n{OIL},3.33333",
    f"{H},Daily volume (bbl)\n{OIL},20.9733",
    f"{H},Oil Rate (bbl/day)\n{OIL},20.9733",
    f"{H},BOPD\n{OIL},20.9733",
    f",,,bbl\n{H},volume\n{OIL},629.2",
    f"{H},volume\n,,,(bbl)\n{OIL},629.2",
    f"{H},volume\n,yyyy-mm,,STB\n{OIL},629.2",
    f"Volumes in barrels\n\n{H},volume\n{OIL},629.2",
    f"Units:,bbl\n{H},volume\n{OIL},629.2",
    f"Production report (STB)\n{H},volume\n{OIL},629.2",
    f"{H},volume\n{OIL},629.2\n\nAll volumes are in barrels.",
    f"{H},volume\n{OIL},629.2\nTotal (bbl),,,629.2",
    f"{H},volume\nUnits,,,bbl\n{OIL},629.2",
    f"{H},Volume/day\n{OIL},3.33333",
    f"{H},volume,unit\n{OIL},629.2,bbl",
    f"{H},volume,Vol UOM\n{OIL},629.2,STB",
    f"{H},volume,\n{OIL},629.2,bbl",
    f"{H},volume\n{OIL},629.2 bbl",
    f"{H},volume\n{OIL},629.2bbl",
    f"Big Barrel Energy Ltd.\n{H},volume\n{OIL},100",
    f"Production in September\n{H},Volume (gross)\n{OIL},100",
    f"Volumes in barrels\n{H},Volume (m3)\n{OIL},100",
    f"{H},Volume (m3),Volume (bbl)\n{OIL},100,629",
    f"{H},Net Volume,Gross Volume\n{OIL},60,100",
    f"{H},volume,Unit\n{OIL},100,Alder Unit No. 1",
    f"{H},Volume (m3/d)\nA,2015-09-01,oil,40\nA,2015-09-02,oil,30\nA,2015-09-03,oil,30",
]


@pytest.mark.parametrize("text", HUNDRED_M3)
def test_a_unit_is_read_wherever_it_is(text):
    result = statement(text)
    assert (volumes(result), result.complete) == ({"A 09 oil": 100}, True)


@pytest.mark.parametrize(
    "text",
    [
        f"{H},Volume (bbl or Mcf)\n{OIL},629.2\n{GAS},354.9",
        f"{H},Volume (bbl/Mcf)\n{OIL},629.2\n{GAS},354.9",
        f"{H},Volume (m3/e3m3)\n{OIL},100\n{GAS},10",
        f"{H},Volume (m3)\n{OIL},100\n{GAS},10",
        f'{H},"Volume (oil m3, gas m3)"\n{OIL},100\n{GAS},10000',
        f'"Oil in barrels, gas in MMcf"\n{H},volume\n{OIL},629.2\n{GAS},0.3549',
        f"{H},volume,UOM\n{OIL},629.2,bbl\n{GAS},354900,scf",
        f"{H},Volume (m3),UOM\n{OIL},100,m3\n{GAS},10,e3m3",
        f"{H},volume,UOM\n{OIL},100,m3\n{GAS},10000,m3",
        f"{H},volume\n{OIL},100 m³\n{GAS},10 10³m³",
        "well,month,Oil (m3),Gas (m3)\nA,2015-09,100,10000",
        "well,month,BOPD,MCFD,BOE\nA,2015-09,20.9733,11.83,688",
        "well,month,Oil,Gas\n,,bbl,Mcf\nA,2015-09,629.2,354.9",
    ],
)
def test_oil_and_gas_each_take_their_own_unit(text):
    result = statement(text)
    assert (volumes(result), result.complete) == ({"A 09 oil": 100, "A 09 gas": 10}, True)


@pytest.mark.parametrize(
    "text",
    [
        f"{H},volume,Price ($/bbl)\n{OIL},100,40",
        f"{H},volume,Price per barrel\n{OIL},100,$40.00",
        f"{H},volume,$/bbl\n{OIL},100,40",
        f"{H},volume,Price/bbl\n{OIL},100,40",
        f"{H},volume,price\n{OIL},100,$40/bbl",
        f"{H},volume,price,Price unit\n{OIL},100,40,CAD/bbl",
        f"Prices in $/bbl\n{H},volume,price\n{OIL},100,40",
    ],
)
def test_a_price_for_a_barrel_is_converted_and_marked(text):
    [row] = statement(text).rows()
    assert (row.volume, row.wellhead_price, row.status) == (100, Decimal("251.68"), "estimate")
    assert "40 $/bbl × 6.292" in row.note.replace("40.00", "40")


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (f"{H},Volume (hogsheads)\n{OIL},5", "Volume .hogsheads.*not a unit that is understood"),
        (f"{H},Volume tonnes\n{OIL},5", "tonnes"),
        (f"{H},Volume (bbl/hr)\n{OIL},5", "bbl/hr"),
        (f"{H},Volume (000s)\n{OIL},5", "000s"),
        (f",,,gallons\n{H},volume\n{OIL},5", "gallons"),
        (f"{H},volume\n,,,casks\n{OIL},5", "casks"),
        (f"Volumes in firkins\n{H},volume\n{OIL},5", "firkins"),
        (f"{H},Volume (BOE)\n{OIL},5", "BOE"),
        (f"All figures in boe\n{H},volume\n{OIL},5", "BOE"),
        (f"{H},volume,Price (US$/bbl)\n{OIL},5,40", "US dollars"),
        (f"{H},volume,Price USD\n{OIL},5,40", "US dollars"),
        (f"Prices in USD\n{H},volume,Price ($/bbl)\n{OIL},5,40", "US dollars"),
        (f"{H},volume,Price (EUR)\n{OIL},5,40", "eur"),
        (f"{H},volume,Oil Price US$/bbl\n{OIL},5,40", "US dollars"),
        (f"Imperial units\n{H},volume\n{OIL},5", "imperial|Imperial"),
        (f",,,casks\n{H},volume\n{OIL},5", "casks"),
        (f"{H},Net Volume\n{OIL},5", "net volume"),
        ("well,month,Net Oil (m3)\nA,2015-09,5", "net volume"),
        (",,Net,\nwell,month,Oil,Gas\nA,2015-09,5,5", "net volume"),
        (f"Net production report\n{H},volume\n{OIL},5", "net volume"),
        (f"{H},Oil rate\n{OIL},5", "rate"),
        (f"{H},Volume (m3)\n{GAS},90", "thousand m³"),
        (f"{H},Volume (m3)\n{OIL},100\n{GAS},40000", "thousand m³"),
        ("well,month,Oil (m3),Gas (m3)\nA,2015-09,100,40", "looks like thousand m³"),
    ],
)
def test_a_unit_that_is_not_understood_stops_its_column(text, cause):
    with pytest.raises(InputError, match=cause):
        statement(text)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (f"{H},Volume (bbl)\n{GAS},5", "measures oil"),
        (f"{H},volume,unit\n{OIL},5,tonnes", "tonnes"),
        (f"{H},volume,Unit\n{OIL},5,Tonnes", "Tonnes"),
        (f"{H},volume,Unit\n{OIL},5,BOE", "BOE"),
        (f"{H},volume,Unit\n{OIL},5,Cords", "Cords"),
        (f"{H},volume,Basis\n{OIL},5,Net", "net volume"),
        (f"{H},volume\n{OIL},5 boe", "BOE"),
        (f"{H},volume\n{OIL},5 casks", "casks"),
        (f"{H},Volume (m3)\n{OIL},5 bbl", "both in m³ and in bbl"),
        (f"{H},volume,price\n{OIL},5,US$40", "US dollars"),
        (f"{H},volume,price,Currency\n{OIL},5,40,USD", "US dollars"),
        (f"{H},Volume (m3/d)\nA,2015-09-01,oil,4\nA,2015-09-16,oil,3", "not one for each day"),
    ],
)
def test_a_row_in_a_unit_that_cannot_be_used_is_set_aside(text, cause):
    result = statement(text)
    assert (len(result), result.complete) == (0, False)
    assert cause in result.problems[0].cause


@pytest.mark.parametrize(
    "text", [f"{H},Volume (bbl),price\n{OIL},629.2,40", "well,month,Oil (bbl),Gas\nA,2015-09,629.2,354.9"]
)
def test_a_bare_figure_beside_barrels_is_queried(text):
    result = statement(text)
    assert not result.complete
    assert "names no unit" in result.doubts[0]


def test_a_well_list_s_balances_and_interests():
    wells = WELLS.replace("heating_value", "Incentive volume (bbl),cumulative_volume,Interest (fraction)")
    wells = wells.replace("38", "25168,,0.5")  # 4,000 m³
    [row] = statement(f"{H},volume\n{OIL},100", wells).rows()
    assert (row.at_incentive_rate, row.interest) == (100, 50)


def test_a_bare_fraction_among_percentages_is_queried():
    wells = WELLS.replace("heating_value", "interest").replace("38", "100%", 1).replace("38", "0.5")
    assert "50%" in statement(f"{H},volume\n{OIL},100", wells).problems[0].cause


def test_a_batch_converts_too():
    fixed = {
        "land": "crown",
        "oil_type": "heavy",
        "tier": "new",
        "reference_price": "162",
        "month": "2015-09",
    }
    batch = Batch("sk-oil", Source("cases", "Volume (bbl/d),Well-head price ($/bbl)\n20.97333,40\n1,"), fixed)
    metric = Batch("sk-oil", Source("cases", "volume,wellhead_price\n100,251.68"), fixed)
    assert batch.rows()[0][2:-2] == metric.rows()[0][2:-2]
    assert "× 30 days ÷ 6.292" in batch.rows()[0][-2]
    assert [(each.row, each.cause) for each in batch.problems] == [(3, "is blank")]
