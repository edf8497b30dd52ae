"""`validate --strict`, which adds xmlschema as a second validator."""

import pytest

import vypiska
from tests.support import DAY, ROOT, run

END = '<xs:attribute name="ClientCode" type="Latin12">'
# libxml2 takes an exponent with no digits for a double; XML Schema does not.
BAD_DOUBLE = (b'RecNo="1"', b'RecNo="1" Yield="1e"')


def faults(path, **options):
    return [fault for v in vypiska.validate(path, **options).verdicts for fault in v.faults]


def override(folder, declaration, since=DAY):
    """Writes a format version of EXC03 whose records have one more attribute."""
    path = folder / f"overrides/{since}/schemas/orex/EXC03.xsd"
    path.parent.mkdir(parents=True)
    path.write_text((ROOT / "schemas/orex/EXC03.xsd").read_text().replace(END, declaration + END))
    return vypiska.Settings(overrides=folder / "overrides")


@pytest.fixture
def with_yield(tmp_path):
    return override(tmp_path, '<xs:attribute name="Yield" type="xs:double"/>')


@pytest.mark.slow
def test_every_document_of_the_demo_passes(sample_out):
    assert faults(sample_out, strict=True) == []


@pytest.mark.parametrize("form", ["EXC03", "EXC21", "SEM03", "CUX23", "clients"])
def test_a_sound_document_passes(files, form):
    assert faults(files.copy(form), strict=True) == []


def test_what_only_xmlschema_refuses_fails_only_when_strict(files, with_yield, tmp_path):
    path = files.copy("EXC03", BAD_DOUBLE)
    assert faults(path, settings=with_yield) == []
    (fault,) = faults(path, settings=with_yield, strict=True)
    line = path.read_text().split("<RECORDS")[0].count("\n") + 1
    assert (fault.kind, fault.line) == ("value", line)
    assert (fault.field, fault.value) == ("RECORDS@Yield", "1e")
    (config := tmp_path / "settings.toml").write_text('overrides = "overrides"')
    result = run("validate", path, "--strict", "--config", config)
    assert (result.returncode, "the second validator" in result.stdout) == (1, True)


def test_its_faults_come_beside_the_others(files, with_yield):
    path = files.copy("EXC03", BAD_DOUBLE, (b'BuySell="S"', b'BuySell="X"'))
    found = faults(path, settings=with_yield, strict=True)
    assert [fault.field for fault in found] == ["RECORDS@BuySell", "RECORDS@Yield"]


@pytest.mark.parametrize("max_faults", [1, 100])
@pytest.mark.parametrize(
    "change",
    [
        (b'BuySell="S"', b'BuySell="X"'),
        (b' TradeNo="4"', b' Novelty="1"'),
        (b'Price="97"', b'\nPrice=""'),
        (b'ReportCode="EXC03"', b'ReportCode="EXC02"'),
        (b'TradeTime="17:00:00"', b'\nTradeTime="17:00:00+15:00"'),
        (b"<RECORDS", b"<NOTE><A/></NOTE><RECORDS"),
        (b"<RECORDS", b"text<RECORDS"),
        (b"</REPORT>", b"</REPORT><REPORT/>"),
        (b"</RTS_DOC>", b""),
        (b"<RTS_DOC>", b'<!DOCTYPE RTS_DOC [<!ENTITY x "y">]><RTS_DOC>&x;'),
    ],
)
def test_no_fault_is_listed_or_counted_twice(files, change, max_faults):
    path = files.copy("EXC03", change)
    found = vypiska.validate(path, max_faults=max_faults)
    assert not found.ok
    assert vypiska.validate(path, max_faults=max_faults, strict=True) == found
