"""What `validate` tells a file's author, and what it hands to an auditor."""

import hashlib
import json
import re
from copy import copy
from itertools import count
from xml.etree import ElementTree as ET

import pytest
from lxml import etree, html

import vypiska
from tests.reports.test_validate import EXC03, faults
from tests.support import DAY, members, run


def broken(*paths, **options):
    return [(fault.rule, fault.field) for fault in faults(*paths, **options)]


@pytest.mark.parametrize(
    ("pattern", "new", "rule", "field"),
    [
        (
            ' TradeTime="[^"]*"',
            ' TradeTime="17:00:00.123+05:00"',
            "plain-time",
            "RECORDS@TradeTime",
        ),
        (' TradeTime="[^"]*"', ' TradeTime="17:00:00.5"', "plain-time", "RECORDS@TradeTime"),
        (' TradeDate="[^"]*"', f' TradeDate="{DAY}Z"', "plain-time", "RECORDS@TradeDate"),
        (' ReportDate="[^"]*"', f' ReportDate="{DAY}+03:00"', "plain-time", "DOC_INFO@ReportDate"),
        (' SecurityId="[^"]*"', ' SecurityId=""', "mandatory", "SECURITY@SecurityId"),
        (' TradeTime="', ' SpecialPeriod="BANANA" TradeTime="', "value", "RECORDS@SpecialPeriod"),
        (' SENDER_ID="[^"]*"', ' SENDER_ID="OTHER"', "sender", "DOC_REQUISITES@SENDER_ID"),
        (' Quantity="', ' Quantity="-', "quantity-sign", "RECORDS@Quantity"),
        (
            ' SettleDate="[^"]*"',
            ' SettleDate="2026-03-30"',
            "settlement-date",
            "SETTLEDATE@SettleDate",
        ),
        (
            ' TradeDate="[^"]*"',
            ' TradeDate="2027-03-31"',
            "settlement-date",
            "SETTLEDATE@SettleDate",
        ),
        (' SecurityId="[^"]*"', ' SecurityId =\n""', "mandatory", "SECURITY@SecurityId"),
        (
            ' TradeTime="[^"]*"',
            ' TradeTime="17:00:00&#43;05:00"',
            "plain-time",
            "RECORDS@TradeTime",
        ),
        *(
            (' SecurityId="[^"]*"', f" SecurityId={blank}", "value", "SECURITY@SecurityId")
            for blank in ('" "', "'  '", '"\t"', '"&#32;"', '"&#9;"', '"\xa0"', "' \xa0'")
        ),
        (' TradeTime="[^"]*"', ' TradeTime="24:00:00"', "value", "RECORDS@TradeTime"),
        (' TradeDate="[^"]*"', ' TradeDate="12026-03-31"', "value", "RECORDS@TradeDate"),
        (' TradeDate="[^"]*"', ' TradeDate="-2026-03-31"', "value", "RECORDS@TradeDate"),
        (' Weekday="[^"]*"', ' Weekday="Пятница"', "weekday", "DOC_INFO@Weekday"),
    ],
)
def test_what_an_xsd_passes_and_the_source_does_not(files, pattern, new, rule, field):
    text = re.sub(pattern, new, files.original("EXC03")[2].decode(), count=1)
    assert set(broken(files.write(EXC03, text.encode()))) == {(rule, field)}


def changed(files, form, element, change):
    _, name, data = files.original(form)
    root = etree.fromstring(data)
    change(root.xpath(element))
    encoding = root.getroottree().docinfo.encoding
    return files.write(name, etree.tostring(root, encoding=encoding, xml_declaration=True))


@pytest.mark.parametrize(
    ("form", "records", "figures"),
    [
        ("EXC03", "//SECURITY[@PriceType='CASH']/RECORDS[not(@RepoPart)]", {"Balance": "30"}),
        ("SEM03", "//SECURITY[@PriceType='CASH']//RECORDS[not(@RepoPart)]", {"Quantity": "30"}),
        ("CUX23", "//SECURITY[@FaceValue='1']//RECORDS", {"Quantity": "30"}),
    ],
)
@pytest.mark.parametrize(("value", "rules"), [("315", []), ("3150", ["trade-value"])])
def test_a_value_is_price_times_quantity(files, form, records, figures, value, rules):
    figures = figures | {"Price": "10.5", "Value": value}
    path = changed(files, form, records, lambda found: found[0].attrib.update(figures))
    assert [rule for rule, _ in broken(path)] == rules
    assert vypiska.validate(path).ok


def test_a_record_that_comes_twice_is_a_warning(files):
    path = changed(files, "SEM03", "//RECORDS", lambda found: found[0].addnext(copy(found[0])))
    path.write_bytes(re.sub(rb'RecNo="\d+"', numbering(), path.read_bytes()))
    (fault,) = faults(path)
    assert (fault.rule, fault.record, fault.is_warning) == ("unique-key", 2, True)
    assert fault.message.endswith("as record 1")
    quick = vypiska.validate(path, quick=True)
    assert quick.verdicts[0].faults == [] and "unique-key" not in [it.id for it in quick.rules]


def numbering():
    numbers = count(1)
    return lambda _: b'RecNo="%d"' % next(numbers)


@pytest.mark.parametrize(
    ("field", "text", "rules"),
    [("IsActualMM", "", []), *(("LiqSource", text, ["known-code"]) for text in "Z ")],
)
def test_a_code_that_only_a_description_lists(files, field, text, rules):
    path = changed(files, "SEM03", "//RECORDS", lambda found: found[0].set(field, text))
    assert [rule for rule, _ in broken(path)] == rules


@pytest.mark.parametrize(("made", "rules"), [("04-01", set()), ("04-02", {"settlement-date"})])
def test_only_a_trade_of_the_night_may_settle_before_its_own_date(files, made, rules):
    text = re.sub('SettleDate="[^"]*"', f'SettleDate="{DAY}"', files.original("EXC03")[2].decode())
    text = re.sub(' TradeDate="[^"]*"', f' TradeDate="2026-{made}"', text)
    assert {rule for rule, _ in broken(files.write(EXC03, text.encode()))} == rules


def test_a_space_is_one_of_the_codes_that_the_source_lists(files):
    assert broken(files.copy("fordlog", (b";M\r\n", b"; \r\n"))) == []


@pytest.mark.parametrize(
    ("form", "rule", "ok"), [("EXC03", "name", False), ("SPB03", "usual-name", True)]
)
def test_a_name_is_an_error_only_where_the_exchange_fixes_it(files, form, rule, ok):
    path = files.copy(form, name="trades.xml")
    assert ([rule for rule, _ in broken(path)], vypiska.validate(path).ok) == ([rule], ok)


@pytest.mark.parametrize(
    "respell", [str, lambda t: t.replace("\n", ""), lambda t: t.replace('" ', '"\n ')]
)
def test_the_line_and_column_are_the_fields_own(files, respell):
    text = re.sub('(RecNo="2".*?BuySell=)"."', r'\1"С"', files.original("EXC03")[2].decode())
    text = respell(text)
    (fault,) = faults(files.write(EXC03, text.encode()))
    assert text.split("\n")[fault.line - 1][fault.column - 1 :].startswith('BuySell="С"')
    assert (fault.record, 'BuySell="С"' in fault.excerpt) == (2, True)
    assert "Cyrillic U+0421" in fault.message


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        (" TradeNo=", " TradeNO=", "did you mean TradeNo?"),
        (" TradeNo=", " TrаdeNo=", "Cyrillic U+0430, not a Latin letter; did you mean TradeNo?"),
        (' FirmName="', ' FirmName="A & B', "write & as &amp;"),
        (' FirmName="', ' FirmName="A "B" ', '" as &quot;'),
        (' FirmId="NORD"', ' FirmId="URAL"', f"the name is URAL_EXC03_{DAY}.xml"),
    ],
)
def test_one_fault_comes_with_its_cure(files, old, new, words):
    (fault,) = faults(files.copy("EXC03", (old.encode(), new.encode())))
    assert words in fault.message


def test_an_unclosed_element_is_blamed_once_on_its_own_line(files):
    data = re.sub(rb"(<RECORDS[^>]*)/>", rb"\1>", files.original("EXC03")[2], count=1)
    (fault,) = faults(path := files.write(EXC03, data))
    assert fault.line == data.split(b"<RECORDS")[0].count(b"\n") + 1
    assert fault.message.startswith("RECORDS is not closed")
    assert "checking stopped early" in run("validate", path).stdout
    assert [it.unlisted for it in vypiska.validate(path, max_faults=1).verdicts] == [0]


def test_files_as_they_really_arrive(files):
    archive = files.original("EXC03")[0]
    assert faults(files.write(f"0_EXC_{DAY} (1).zip", archive.read_bytes())) == []
    _, name, data = files.original("SEM03")
    styled = data.replace(b"?>\n", b'?>\n<?xml-stylesheet type="text/xsl" href="a.xsl"?>\n', 1)
    for label in ("00T", "D77"):
        own = re.sub(r"_00\d_", f"_{label}_", name)
        held = {own: styled.replace(b'"RUB"', b'"RUR"')}
        assert faults(files.archive(f"{own} (2).zip", held)) == []


def quoted(text):
    lines = (
        ";".join(f'"{c}"' for c in line.replace('"', '""').split(";")) for line in text.splitlines()
    )
    return "\r\n".join(lines) + "\r\n"


@pytest.mark.parametrize(
    ("respell", "dialect"),
    [
        (lambda text: text.replace("\r", "").encode("cp1251"), "windows-1251, LF, no quotes"),
        (lambda text: text.encode(), "utf-8, CR LF, no quotes"),
        (lambda text: text.encode("utf-8-sig"), "utf-8, CR LF, no quotes"),
        (lambda text: quoted(text).encode("cp1251"), "windows-1251, CR LF, quotes"),
        (lambda text: text[:-2].encode("cp1251"), "windows-1251, CR LF, no quotes"),
    ],
)
def test_a_csv_report_is_read_as_it_is_spelt(files, respell, dialect):
    _, name, data = files.original("clients")
    rows = list(vypiska.read(files.write(name, data)))
    path = files.write(name, respell(data.decode("cp1251")))
    (verdict,) = vypiska.validate(path).verdicts
    assert (verdict.errors, verdict.dialect) == (0, dialect)
    assert [fault.rule for fault in verdict.faults] == ["csv-dialect"]
    assert list(vypiska.read(path)) == rows != []


def test_the_page_json_and_junit_carry_the_same(files, tmp_path):
    path = files.copy("EXC03", (b'BuySell="S"', b'BuySell="&lt;script&gt;"'))
    held = {name: data for _, name, data in members(files.sample_out, f"orex/{DAY}/NORD/EXC82*")}
    mine, page, junit = files.archive("mine.zip", held), tmp_path / "a.html", tmp_path / "a.xml"
    result = json.loads(
        run("validate", path, mine, "--report", page, "--junit", junit, "--json").stdout
    )
    tree = html.parse(page).getroot()
    assert tree.xpath("//script | //link | //img") == []
    digests = [hashlib.sha256(each.read_bytes()).hexdigest() for each in (path, mine)]
    in_junit = "".join(ET.parse(junit).getroot().itertext())
    for text in (tree.text_content(), in_junit, json.dumps(result)):
        assert all(word in text for word in (*digests, "package-name", "&lt;script&gt;"))
    assert tree.xpath("//tr/@id") == [rule["id"] for rule in result["rules"]]
    assert result["checked_at"] in tree.text_content()


def test_an_exchanges_own_schema_is_applied_too(files, tmp_path):
    path, own = files.copy("EXC03"), tmp_path / "own"
    own.mkdir()
    assert broken(path, schemas=own) == [("exchange-schema-given", None)]
    element = '<xs:element name="RTS_DOC"><xs:complexType/></xs:element>'
    xsd = f'<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema">{element}</xs:schema>'
    (own / "exc03.XSD").write_text(xsd)
    assert set(broken(path, schemas=own)) == {("exchange-schema", None)}
    (own / "exc03.XSD").write_text("<a/>")
    with pytest.raises(vypiska.UsageError, match=r"exc03\.XSD cannot be used as a schema"):
        vypiska.validate(path, schemas=own)
