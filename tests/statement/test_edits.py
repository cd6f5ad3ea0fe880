"""A cell corrected by hand gives what a corrected file gives, and is said."""

import io
from decimal import Decimal

import openpyxl

from calc.tables.edits import Edit, Editor

WAS = ["B", "2015-09", "oil", "***", "204.18"]
NOW = ["B", "2015-09", "oil", "87.3", "204.18"]
PAYMENT = Decimal("2336.12")  # the first example of sk-oil


def test_a_corrected_cell_is_used_and_said(make):
    editor = Editor([Edit("production", 2, WAS, NOW)])
    statement = make(",".join(WAS), editor=editor)
    assert (statement.complete, statement.totals[0].payment) == (True, PAYMENT)
    assert statement.cautions == ["production, row 2 was changed by hand: volume from “***” to “87.3”."]
    assert list(editor.tables[-1].rows({2})) == [(2, WAS)]
    assert statement.source_rows(0) == [("production", 2), ("wells", 3)]


def test_an_edit_lapses_when_the_file_s_row_changes(make):
    editor = Editor([Edit("production", 2, WAS, NOW)])
    statement = make("B,2015-09,oil,***,210", editor=editor)
    assert (statement.complete, editor.applied) == (False, {})


def test_a_row_far_down_can_be_left_out_and_a_slipped_one_mended(make):
    slipped = ["B", "2015-09", "oil", "87", "3", "204.18", "x"]
    edits = [Edit("production", 602, WAS, []), Edit("production", 603, slipped, NOW)]
    statement = make(*[""] * 600, ",".join(WAS), ",".join(slipped), editor=Editor(edits))
    assert (statement.complete, statement.totals[0].payment) == (True, PAYMENT)
    assert "production, row 602 was left out by hand." in statement.cautions


def test_a_merged_volume_can_be_given_its_own_figure(make):
    book, saved = openpyxl.Workbook(), io.BytesIO()
    for row in (["well_id", "month", "product", "volume", "price"], ["B", "2015-10", "oil", 0, 1], WAS):
        book.active.append(row)
    book.active.merge_cells("D2:D3")
    book.save(saved)
    editor = Editor()
    assert "merged" in make(production=saved.getvalue(), editor=editor).problems[0].cause
    [(_, was)] = editor.tables[-1].rows({3})
    statement = make(production=saved.getvalue(), editor=Editor([Edit("production", 3, was, NOW)]))
    assert (statement.complete, statement.totals[0].payment) == (True, PAYMENT)


def test_each_row_knows_what_the_invoice_asks_for_it(make):
    wells = "well_id,well_type,land,oil_type,oil_tier,src_class,owner,interest\n"
    wells += "B,oil,crown,southwest,third,higher,One,62.5\nB,,,,,,Two,37.5\n"
    heading, both = "well_id,month,product,amount,owner\n", Decimal("3737.79")
    assert make(wells=wells).billed(0) is None
    assert make(wells=wells, invoice=f"{heading}B,2015-09,oil,3737.79,").billed(1) == (both, both, 2)
    assert make(wells=wells, invoice=f"{heading}B,2015-09,oil,4000,").billed(1) == (4000, both, 2)
    one = make(wells=wells, invoice=f"{heading}B,2015-09,oil,2336.12,One")
    assert [one.billed(0), one.billed(1)] == [(PAYMENT, PAYMENT, 1), (None, both - PAYMENT, 1)]
