import pytest

import vypiska
from tests.support import DAY, csv_files, members


def test_a_clearing_member_sees_its_firms_sections_and_no_others(forts):
    codes = {firm: [row["kod"] for row in forts.rows("clients", firm)] for firm in ("AA00", "AA01")}
    assert codes == {
        "AA00": ["AA00000", "AA00001", "AA01000", "AA01001"],
        "AA01": ["AA01000", "AA01001"],
    }
    assert sorted(csv_files(forts.out, "riskparams")) == [
        ("AA00", "riskparamsAA00.csv"),
        ("BB00", "riskparamsBB00.csv"),
    ]


def test_a_firm_that_keeps_its_own_register_is_hidden_from_its_member(forts):
    forts.add("broker_firms", firm_id="AA01", keeps_own_register=True)
    forts.tables["clients"][3] |= {"details": "7700000016", "has_investment_account": True}
    told = {name: value for name, value in forts.rows("clients")[-1].items() if value}
    assert told == {"date": "2026/03/31", "kod": "AA01001", "cross_trade": "N"}
    assert forts.rows("clients", "AA01")[-1]["id_code"] == "7700000016"
    assert [len(forts.rows("persinvest", firm)) for firm in ("AA00", "AA01")] == [0, 1]


def test_a_report_with_no_rows_is_its_header(forts):
    assert forts.rows("onlinereg") == []
    assert csv_files(forts.out, "onlinereg")["AA00", "onlineregAA00.csv"] == b"DATE;KOD\r\n"


def test_a_correction_is_named_so(forts):
    forts.generate()
    forts.add("clients", firm_id="BB00", client_code="BB00002")
    changed = [p for p in forts.generate(correction=True).packages if p.status == "corrected"]
    assert [package.path.name for package in changed] == [f"FO{DAY:%Y%m%d}_2_correction.zip"]


def test_the_dialect_is_a_setting(forts, tmp_path):
    (tmp_path / "vypiska.toml").write_text(
        """[venues.moex-derivatives.dialect]
        separator = "\\t"
        encoding = "utf-8"
        line_end = "\\n"
        header = "printed"
        quotes = true
        decimal_mark = ","
        text_date = "DD.MM.YYYY"
        """
    )
    limit = {"is_per_section": True, "coefficient": "1.5", "restriction": "orders"}
    forts.add("trading_limits", firm_id="BB00", **limit)
    forts.add("sections", firm_id="BB00", client_code="BB00001", name='Фонд "Ω"; 1')
    assert forts.generate(settings=vypiska.Settings.read(tmp_path / "vypiska.toml")).errors == []
    files = {name: data.decode() for _, name, data in members(forts.out, "*/*/BB00/FO*")}
    heading, row = files["riskparamsBB00.csv"].split("\n")[:2]
    assert heading.startswith("date\tkod\tprohibit_coeff\t")
    assert row == '31.03.2026\t"BB00000"\t1,5\t1\t1\t0\t\t0\t\t'
    assert '\t"Фонд ""Ω""; 1"\t' in files["clientsBB00.csv"]


def test_a_separator_in_free_text_is_replaced_with_a_warning(forts):
    forts.add("sections", firm_id="BB00", client_code="BB00001", name="а;б\nв")
    (warning,) = forts.generate().warnings
    assert "column name" in warning
    assert forts.rows("clients", "BB00")[-1]["name"] == "а б в"


@pytest.mark.parametrize(
    ("text", "error"),
    [
        ('separator = ","\ndecimal_mark = ","', "both separator and decimal_mark"),
        ('date = "MM/DD/YY"', "dialect.date must be a layout"),
    ],
)
def test_a_dialect_that_could_not_be_read_back_is_refused(tmp_path, text, error):
    (tmp_path / "a.toml").write_text(f"[venues.moex-derivatives.dialect]\n{text}")
    with pytest.raises(vypiska.UsageError, match=error):
        vypiska.Settings.read(tmp_path / "a.toml")
