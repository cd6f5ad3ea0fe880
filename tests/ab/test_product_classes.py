import pytest

from tests.ab.royalty_cases import outputs_of, refused, result_of, typed

OLD_POOL = typed("discovered=1973-12-31 pool_used=yes source=other source_used=yes outside_area=no")


@pytest.mark.parametrize(
    ("changes", "vintage", "clause"),
    [
        ("", "old", "(1)"),
        ("discovered=1974-01-01", "new", "(1)(a)"),
        ("pool_used=no", "new", "(1)(b)"),
        ("source=gas-cap", "old", "(1)"),
        ("source=gas-cap source_used=no", "new", "(1)(c)"),
        ("outside_area=yes", "new", "(1)(d)"),
        ("source=conservation source_used=no", "new", "(1)(e)"),
        ("source_used=no", "old", "(1)"),
        ("outside_area=yes ruling=excessive", "old", "(3)(a)"),
        ("discovered=1990-01-01 ruling=commingled", "old", "(3)(b)"),
        ("ruling=partly new_percent=40", "partly new", "(8)(a)"),
        ("ruling=partly new_percent=100.0", "new", "(8)(a)"),
        ("ruling=partly new_percent=0", "old", "(8)(a)"),
    ],
)
def test_new_or_old(changes, vintage, clause):
    result = result_of("ab-new-or-old", OLD_POOL, changes)
    assert result.outputs["vintage"] == result.outputs["pentanes"] == vintage
    assert [step.cite for step in result.steps if step.label == "Natural gas"] == [f"ab-gas:sched7:1{clause}"]


def test_a_determination_cannot_run_from_before_the_discovery():
    changes = "pool_used=no determined_on=initiative event_date=1973-12-30"
    assert refused("ab-new-or-old", OLD_POOL, changes) == ["event_date"]


def test_excessive_rates_undo_only_gas_from_outside_the_pool_area():
    assert refused("ab-new-or-old", OLD_POOL, "pool_used=no ruling=excessive") == ["ruling"]


@pytest.mark.parametrize(
    ("changes", "clause"),
    [
        ("determined_on=initiative", "(5)(a)(i)"),
        ("determined_on=application", "(5)(a)(ii)"),
        ("ruling=commingled loss_basis=never-new", "(6)(a)(i)"),
        ("ruling=commingled loss_basis=error", "(6)(a)(ii)"),
        ("ruling=excessive loss_basis=ceased", "(6)(a)(iii)"),
    ],
)
def test_a_determination_runs_from_the_first_of_the_month(changes, clause):
    result = result_of("ab-new-or-old", OLD_POOL, f"outside_area=yes event_date=2004-02-29 {changes}")
    assert str(result.outputs["effective"]) == "2004-02-01"
    assert result.steps[-1].cite.endswith(clause)


@pytest.mark.parametrize(
    ("changes", "clauses"),
    [
        ("product=raw sold_upstream=no", "10(1) 11(a)(i) 17(1)(a) 17(3)(a)"),
        ("product=raw sold_upstream=yes", "10(1) 11(a)(ii) 17(1)(a) 17(3)(a)"),
        ("product=gathered-pentanes", "10(2) 11(b) 17(1)(a) 17(3)(e)"),
        ("product=residue", "10(5)(a) 11(c) 17(1)(a) 17(3)(a)"),
        ("product=residue reprocessed=yes", "10(5)(a) 11(d) 17(1)(a) 17(3)(a)"),
        ("product=residue reprocessed=straddle", "10(5)(a) 11(c) 17(1)(a) 17(3)(a)"),
        ("product=ethane reprocessed=yes", "10(5)(b) 11(e) 17(1)(a) 17(3)(b)"),
        ("product=propane", "10(5)(c) 11(c) 17(1)(a) 17(3)(c)"),
        ("product=butanes", "10(5)(d) 11(c) 17(1)(a) 17(3)(d)"),
        ("product=pentanes", "10(5)(e) 11(c) 17(1)(a) 17(3)(e)"),
        ("product=sulphur solidified=yes", "10(5)(f) 11(c) 17(1)(b)(i) 17(3)(f)"),
        ("product=sulphur solidified=no", "10(5)(f) 11(c) 17(1)(b)(ii) 17(3)(f)"),
        ("product=condensate", "10(6) 11(f) 17(5)(a) 17(5)(b)"),
    ],
)
def test_calculation_point(changes, clauses):
    result = result_of("ab-calculation-point", {"reprocessed": "no"}, changes)
    assert [step.cite.removeprefix("ab-gas:") for step in result.steps] == clauses.split()
    assert result.outputs["payable"] == "yes"


@pytest.mark.parametrize("product", ["ethane", "propane", "butanes", "pentanes"])
def test_what_a_straddle_plant_extracts_bears_no_second_royalty(product):
    assert (
        outputs_of("ab-calculation-point", typed(f"product={product} reprocessed=straddle"))["payable"]
        == "no"
    )


def test_nothing_is_payable_on_light_ends():
    assert (
        outputs_of("ab-calculation-point", typed("product=ethane reprocessed=no light_ends=yes"))["payable"]
        == "no"
    )
