import json
import re
import shutil
from decimal import Decimal
from xml.sax.saxutils import escape

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pypdf import PdfReader

import vypiska
from tests.support import ROOT, SHARED, documents, flattened, needs_shared, run, run_here
from vypiska.reports.printing.declaration import read_printed_form
from vypiska.reports.printing.pdf import write_pdf
from vypiska.reports.printing.pieces import ColumnHeading, Lines, PrintedRow, Printout, TableStart
from vypiska.reports.printing.text import write_text
from vypiska.reports.printing.wrapping import wrapped

FX_FORMS = ("CUX16", "CUX22", "CUX23", "CUX24", "CUX33", "CUX34")
both_formats = pytest.mark.parametrize("suffix", ["pdf", "txt"])


def pages_of(path):
    if path.suffix == ".pdf":
        return [page.extract_text() for page in PdfReader(path).pages]
    return path.read_text("utf-8").split("\f")


def rows_of(text):
    """The cells of each ruled line."""
    lines = (line for line in text.splitlines() if line.startswith("│") and "─" not in line)
    return [[cell.strip() for cell in line.split("│")[1:-1]] for line in lines]


def printed(path, out, **options):
    return pages_of(vypiska.print_report(path, out, **options))


def laid_out(folder, suffix, pieces):
    write = {"pdf": write_pdf, "txt": write_text}[suffix]
    write([Printout("Выписка", lambda: iter(pieces), is_sample=True)], folder / f"a.{suffix}")
    return pages_of(folder / f"a.{suffix}")


def test_the_command_prints_an_archives_reports_in_turn_and_always_alike(sample_out, tmp_path):
    archive = sample_out / "orex/2026-03-31/NORD/0_EXC_2026-03-31.zip"
    result = run("print", archive, "--out", "all.pdf", cwd=tmp_path)
    assert (result.returncode, result.stdout, result.stderr) == (0, "all.pdf\n", "")
    pages = printed(archive, tmp_path / "again.pdf")
    assert (tmp_path / "again.pdf").read_bytes() == (tmp_path / "all.pdf").read_bytes()
    forms = [re.search(r"Форма: (\w+)", page)[1] for page in pages if "Страница 1 из" in page]
    assert forms == ["EXC01", "EXC02", "EXC03", "EXC21", "EXC22", "EXC23"]
    assert all("ОБРАЗЕЦ" in page for page in pages)
    for page in PdfReader(tmp_path / "all.pdf").pages:
        for font in page["/Resources"]["/Font"].values():
            assert "/FontFile3" in font["/DescendantFonts"][0]["/FontDescriptor"]


def test_only_simulated_data_is_a_sample_unless_asked(files, tmp_path):
    archive = tmp_path / "day/firm/report.zip"
    archive.parent.mkdir(parents=True)
    shutil.copy(files.original("CUX24")[0], archive)
    manifest, out = tmp_path / "day/manifest.json", tmp_path / "a.txt"
    assert "ОБРАЗЕЦ" not in printed(archive, out)[0]
    for is_simulated in (True, False):
        manifest.write_text(json.dumps({"simulated": is_simulated}))
        assert ("ОБРАЗЕЦ" in printed(archive, out)[0]) is is_simulated
    assert run_here("print", archive, "--out", out, "--sample").returncode == 0
    assert "ОБРАЗЕЦ" in pages_of(out)[0]
    manifest.write_text("{")
    with pytest.raises(vypiska.DataError, match="is not a manifest"):
        printed(archive, out)


@both_formats
def test_users_text_stays_text(files, tmp_path, suffix):
    texts = ['#import "x"', "*x* _y_ $z$", "</r> a|b \\n", "// ] --- ~@"]
    data = files.original("CUX34")[2]
    name = escape("\n".join(texts), {'"': "&quot;", "\n": "&#10;"}).encode()
    changes = [
        (re.search(rb' %s="[^"]*"' % field, data)[0], b' %s="%s"' % (field, name))
        for field in (b"FirmName", b"MisType")
    ]
    (page,) = printed(files.copy("CUX34", *changes), tmp_path / f"a.{suffix}")
    assert [page.count(text) for text in texts] == [2] * 4
    assert not any(texts[0] in line and texts[1] in line for line in page.splitlines())


@both_formats
def test_a_long_table_fills_numbered_pages_under_repeated_headings(tmp_path, suffix):
    volume = [ColumnHeading(text, "Объем", is_numeric=True) for text in ("Всего", "Скрыто")]
    start = TableStart((ColumnHeading("Заявка"), *volume), is_numbered=True)
    rows = [PrintedRow((f"N{at:04}", "12345678901234567890.12", "5")) for at in range(900)]
    pages = laid_out(tmp_path, suffix, [Lines(("Счет 7",)), start, *rows, Lines(("Маклер ____",))])
    found = [re.findall(r"N\d{4}", page) for page in pages]
    assert [key for its in found for key in its] == [row.cells[0] for row in rows]
    assert len({len(its) for its in found[1:-1]}) == 1
    for number, (page, its) in enumerate(zip(pages, found, strict=True), 1):
        assert page.count("12345678901234567890.12") == len(its)
        assert re.search(r"1\W+2\W+3", page)
        expected = ("Выписка", "Счет 7", "Объем", "Скрыто", "ОБРАЗЕЦ")
        assert all(text in page for text in (*expected, f"Страница {number} из {len(pages)}"))


def test_no_section_total_or_signature_is_parted_from_the_rows(tmp_path):
    start = TableStart((ColumnHeading("Заявка"), ColumnHeading("Объем", is_numeric=True)))

    def section(name, count):
        totals = [PrintedRow(("", "9"), "Итого")] * 2
        return [Lines((name,)), start, *[PrintedRow((f"row{name}", "1"))] * count, *totals]

    for count in range(30, 65):
        pieces = [*section("A", count), *section("B", 2), Lines(("Маклер ____",))]
        pages = laid_out(tmp_path, "txt", pieces)
        assert "".join(pages).count("row") == count + 2
        for page in pages:
            assert page.count("\n") <= 66
            assert rows_of(page)[1][0].startswith("row")
            assert "\nB\n" not in page or "rowB" in page
        assert "Маклер" in pages[-1]
        assert ["Итого", "9"] in rows_of(pages[-1])


@both_formats
def test_a_table_too_wide_for_any_paper_repeats_its_key_in_bands(tmp_path, suffix):
    headings = tuple(ColumnHeading(f"H{at:02}", is_key=at == 3) for at in range(52))
    rows = [PrintedRow(tuple(f"r{row:02}c{at:02}xxxx" for at in range(52))) for row in range(60)]
    pages = laid_out(tmp_path, suffix, [TableStart(headings), *rows])
    cells = [re.findall(r"r(\d\d)c(\d\d)xxxx", page) for page in pages]
    others = sorted(cell for its in cells for cell in its if cell[1] != "03")
    assert others == [(f"{row:02}", f"{at:02}") for row in range(60) for at in range(52) if at != 3]
    for page, its in zip(pages, cells, strict=True):
        assert all((row, "03") in its and f"H{at}" in page for row, at in its)


@both_formats
def test_a_cell_taller_than_a_page_loses_nothing(tmp_path, suffix):
    lines = [f"L{at:03}" for at in range(200)]
    pages = laid_out(
        tmp_path, suffix, [TableStart((ColumnHeading("Текст"),)), PrintedRow(("\n".join(lines),))]
    )
    assert re.findall(r"L\d{3}", "".join(pages)) == lines
    assert all("Текст" in page and page.count("L") < 70 for page in pages)


def test_the_widest_register_is_legible_on_one_sheet_and_stays_in_its_margins(files, tmp_path):
    page = PdfReader(vypiska.print_report(files.copy("SEM02"), tmp_path / "a.pdf")).pages[0]
    seen = []
    page.extract_text(visitor_text=lambda text, cm, tm, _, size: seen.append((text, cm[4], size)))
    assert (round(page.mediabox.width), round(page.mediabox.height)) == (1191, 842)
    assert all(size >= 6.5 and left < 1191 - 28 for text, left, size in seen if text.strip())
    assert " ".join(map(str, range(1, 36))) in page.extract_text()


def test_a_plain_print_has_blocks_above_and_empty_columns_below(files, tmp_path):
    records = flattened(files.original("EXC01")[2])
    text = "".join(printed(files.copy("EXC01"), tmp_path / "a.txt"))
    assert f"FuturesCode: {records[0]['FuturesCode']};" in text
    assert f"Всего строк: {len(records)}\n" in text
    for record in records:
        wanted = {record[name] for name in ("TradeNo", "TradeTime", "UserId")}
        assert any(wanted <= set(row) for row in rows_of(text))
    user = re.compile(rb' UserId="[^"]*"')
    path = files.write(files.original("EXC01")[1], user.sub(b"", files.original("EXC01")[2]))
    table, unused = "".join(printed(path, tmp_path / "a.txt")).split("Не заполнены")
    assert "UserId" in unused
    assert "User" not in table


@pytest.mark.parametrize(("form", "heading"), [("CUX24", "Причина"), ("EXC01", "Данных нет")])
def test_an_empty_report_is_one_page_to_sign(files, tmp_path, form, heading):
    _, name, data = files.original(form)
    path = files.write(name, re.sub(rb"<RECORDS [^>]*>", b"", data))
    (page,) = printed(path, tmp_path / "a.pdf")
    assert heading in page
    assert "Уполномоченный представитель" in page


def test_every_form_of_the_sample_prints_within_its_pages(sample_out, tmp_path):
    for form in vypiska.list_forms():
        for archive, _, _ in list(documents(sample_out, form.code))[:1]:
            for page in printed(archive, tmp_path / "a.txt", form=form.code):
                *lines, foot = page.splitlines()
                assert len(lines) < 66, form.code
                assert max(map(len, lines)) <= len(foot), form.code


def test_currency_trades_are_totalled_by_side(files, tmp_path):
    trades = flattened(files.original("CUX23")[2])
    rows = rows_of("".join(printed(files.copy("CUX23"), tmp_path / "a.txt")))

    def total(label, at):
        return sum(Decimal(row[at]) for row in rows if row[0] == label)

    for label, side in (("Итого покупка:", "B"), ("Итого продажа:", "S")):
        for at, name in enumerate(("Quantity", "Value"), 1):
            assert total(label, at) == sum(Decimal(t[name]) for t in trades if t["BuySell"] == side)
    for at, name in enumerate(("ExchComm", "ITSComm", "ClrComm", "SumComm"), 1):
        assert total("Итого по комиссии:", at) == sum(Decimal(t.get(name, 0)) for t in trades)
    listed = [(row[0], row[3], Decimal(row[4])) for row in rows if row[0].isdigit()]
    assert sorted(listed) == sorted(
        (t["TradeNo"], t["BuySell"], Decimal(t["Price"])) for t in trades
    )


def test_figures_are_right_aligned_with_even_places(files, tmp_path):
    (page,) = printed(files.copy("CUX16"), tmp_path / "a.txt")
    assert re.search(r"│ +41000 │ +300\.00 │", page)
    assert re.search(r"│ +4000 │ +10\.50 │", page)


@needs_shared
@pytest.mark.parametrize("form", FX_FORMS)
def test_currency_forms_have_the_sources_columns_in_order(form):
    def letters(text):
        return re.sub(r"\W", "", text)

    lines = (SHARED / "spec/source/moex-fx.txt").read_text("utf-8").splitlines()
    declared = read_printed_form(ROOT / f"templates/moex-fx/{form}.print.toml")
    assert declared.title in lines
    for table in declared.tables:
        upper = dict.fromkeys(column.group or column.heading for column in table.columns)
        assert letters("".join(upper)) in map(letters, lines)


def test_a_printed_form_can_be_overridden(files, tmp_path):
    (folder := tmp_path / "own/templates/orex").mkdir(parents=True)
    (folder / "EXC01.print.toml").write_text(
        'title = "Сделки {{ FirmId }}"\n[[tables]]\n'
        'columns = [{ heading = "Номер", value = "TradeNo" }]',
        "utf-8",
    )
    own, trades = (
        vypiska.Settings(overrides=tmp_path / "own"),
        flattened(files.original("EXC01")[2]),
    )
    (page,) = printed(files.copy("EXC01"), tmp_path / "a.txt", settings=own)
    assert rows_of(page) == [["Номер"], *([trade["TradeNo"]] for trade in trades)]


def test_a_refusal_leaves_what_was_there(files, tmp_path):
    out, extract = tmp_path / "a.pdf", files.copy("ORDERS_SEC")
    out.write_text("kept")
    broken = files.copy("CUX24", (b'RecNo="1"', b'RecNo="one"'))
    for arguments, status, message in (
        ((extract, "--out", tmp_path / "a.doc"), 2, "must end in .pdf or .txt"),
        ((extract, "--out", extract), 2, "would be written over"),
        ((extract, "--out", out, "--form", "EXC03"), 2, "holds no EXC03"),
        ((broken, "--out", out), 1, "RecNo"),
    ):
        result = run_here("print", *arguments)
        assert (result.returncode, message in result.stderr) == (status, True)
    assert out.read_text() == "kept"
    assert extract.read_bytes() == files.original("ORDERS_SEC")[2]
    assert sorted(path.name for path in tmp_path.iterdir()) == ["a.pdf", "files"]


@settings(max_examples=60)
@given(st.text("абвo1_- \n\t", max_size=40), st.integers(1, 12))
def test_wrapping_keeps_every_character_within_the_width(text, width):
    lines = wrapped(text, width, len)
    assert "".join("".join(lines).split()) == "".join(text.split())
    assert all(len(line) <= width and line.isprintable() for line in lines)
