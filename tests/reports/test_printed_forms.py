"""The printed forms of MOEX equities, as pieces: what stands on paper, whatever the page."""

import re
import tomllib

import pytest

import vypiska
from tests.support import ROOT, documents
from vypiska.errors import TemplateError
from vypiska.registry import declared_venue
from vypiska.reports.faults import UnreadableError
from vypiska.reports.layouts import layout_of
from vypiska.reports.printing.checking import faults_of
from vypiska.reports.printing.declaration import SUFFIX, read_printed_form
from vypiska.reports.printing.pieces import Lines, PrintedRow, TableStart
from vypiska.reports.printing.printouts import field_names, official_printout
from vypiska.reports.report import reports_in

GOLDEN = ROOT / "tests/venues/golden/moex-equities"
NORD, VOLGA = "MC0000100000", "MC0000200000"
NORD_IN_FULL = f"{NORD}, АО «Норд Брокер», 7700000016"
VOLGA_IN_FULL = f"{VOLGA}, ООО «Волга Капитал», 7800000027"

# In the order of the exchange's §4: the number of columns, and one row of the golden file.
FORMS = {
    "SEM02": (
        35,
        f"9|208|M|ARB|S|TRNO01|BONDS_FIRST|НКЦ|87.5|PERC|100|70000|L01+00001F00|{VOLGA}|12:00:00||"
        "S0|840|FIX||15.125|70840|10|Y|161||8|12|MU0000100001|MU0000100001|0.05|R31|007|репо|1",
    ),
    "SEM03": (
        33,
        f"6|23|12:01:00|S|87.5|100|70000|80000|{VOLGA_IN_FULL}|D01+00002F00|S0|7.08|208|ARB|"
        "BONDS_FIRST|840|FIX||15.125|70840|10|Y|161|8|12|0.05|75566.15|R|R31|007|репо|1|N",
    ),
    "NEGORDERS": (
        28,
        f"4|208|M|ARB|S|TRNO01|87.5|100|{NORD}|12:00:00|12:01:00||S0|840|1|FIX||15.125|70840|10|161|"
        "8|12|MU0000100001|BONDS_FIRST|0.05|R31|репо",
    ),
    "SEM17": (7, f"D01+00002F00|VAR|200||97.25|23|{NORD}"),
    "SEM25": (
        19,
        "1|23|31.03.2026|01.04.2026|K|7.5|8|1914.59|1531.68|1915||10.000539|68925|100|91.641735|"
        f"73523.39|D01+00002F00|7800000041/50 11 654321|{NORD} (АО «Норд Брокер»)",
    ),
    "SEM26": (
        15,
        "1|23|31.03.2026|01.09.2026|0|5460|1915|70840|75566.15|65380|70090.31|63465|68047.55|546|"
        "7800000041/50 11 654321",
    ),
    "SEM11": (
        16,
        f"2|212|12:41:00|{NORD}, АО «Норд Брокер»|97|300|232800|L01+00001F00|8.4|7A|"
        "KZ 0123456/45 09 123456|||18.07|400|311200",
    ),
    "SEM09": (11, "97|18.07|200|240000|236210|40000|39368.32|280000|275578.32|97.3333|17.62"),
    "ERRNOTICE": (0, None),
    "SEM80": (8, "VLGN|L01+00001F00|007|500|5002|0.2|1|0.3"),
    "SEM85": (7, "VLGN|10:00-14:00|235|5002|0.5|ДА|"),
    "SEM81": (6, "VLGN|L01+00001F00|007|0.3|50000|50000.3"),
    "SEM86": (4, "31.03.2026|ДА|1|"),
    "SEM30": (6, "30.03.2026|300|530|9000|8000|Нарушение"),
    "SEM02D": (
        19,
        f"2|252|M|ACF|B|НКЦ|D01+00002F00|{NORD}|16:31:00||Y0|10.95|1000000|100000|07.04.2026|"
        "MU0000200001||FUND1|на неделю",
    ),
    "SEM04D": (
        24,
        "1|601|17:00:00|B|MC9999900000, Клиринговый центр, 7700000070|K01+99999F00|Y0||13.3833333|"
        "3000000|07.04.2026|3007700|D||FUND1|сводный|N|1|242|NCLF|27|31.03.2026|2000000|14.6",
    ),
    "SEM03D": (
        18,
        f"2|28|16:31:00|B|{NORD_IN_FULL}|L01+00001F00|Y0|10|252|ACF|10.95|1000000|07.04.2026|D||"
        "FUND1|на неделю|Y",
    ),
    "NEGDEPOSITS": (
        15,
        f"1|251|M|AC|S|{NORD}|16:30:00|16:31:00||Y0|1|10.95|1000000|07.04.2026|MU0000100001",
    ),
    "SEM03A": (
        18,
        f"1|24|13:00:00|S|98|100|78400|{NORD_IN_FULL}|L01+00001F00|B1|7.84|214|NLP|211|P|R31|"
        "FUND1|размещение",
    ),
    "SEM02CR": (
        18,
        f"1|261|M|ACR|S|НКЦ|L01+00001F00|{VOLGA}|17:10:00||S0|18.25|5000000|10.04.2026|0.02|"
        "MU0000100001|R31|кредит",
    ),
    "SEM03CR": (
        19,
        f"1|29|17:11:00|S|261|ACR|{VOLGA_IN_FULL}|D01+00002F00|S0|50|18.25|5000000|10.04.2026|10|"
        "5025000|CR|0.02|R31|кредит",
    ),
    "SEM17CR": (6, f"D01+00002F00|FIX|1000|0.02|29|{NORD}"),
    "DMO02": (
        17,
        f"1|221|ARB|S|TRNO01|НРД|L01+00001F00|{NORD}|13:40:00|S0|15.5|70840|10|7|8|12|MU0000100001",
    ),
    "DMO09": (2, "15.5|106260"),
    "DMO06": (
        15,
        f"1|25|14:00:00|B|{NORD_IN_FULL}|L01+00001F00|S0|7.09|223|ARB|15.5|70840|7|71050.58|R",
    ),
}


class Paper:
    def __init__(self, path, overrides=None):
        settings = vypiska.Settings(overrides=overrides)
        for report in reports_in([path], settings):
            printout = official_printout(report, settings)
            self.title, pieces = printout.title, list(printout.pieces())
        self.tables = [piece for piece in pieces if isinstance(piece, TableStart)]
        self.lines = [line for piece in pieces if isinstance(piece, Lines) for line in piece.lines]
        self.cells = [piece.cells for piece in pieces if isinstance(piece, PrintedRow)]
        self.rows = [p.label + "|".join(p.cells) for p in pieces if isinstance(p, PrintedRow)]


@pytest.fixture
def golden(tmp_path):
    """A form's golden file under a proper name; each change is a pattern and its replacement."""

    def copy(code, *changes):
        (source,) = GOLDEN.glob(f"{code}.*")
        text = source.read_bytes().decode("cp1251")
        for pattern, new in changes:
            text, count = re.subn(pattern, new, text, count=1, flags=re.DOTALL)
            assert count
        path = tmp_path / f"MC00001_{code}_000_310326_000000001{source.suffix}"
        path.write_bytes(text.encode("cp1251"))
        return path

    return copy


def test_the_forms_on_paper_are_the_exchanges_25():
    declared = (ROOT / "templates/moex-equities").glob(f"*{SUFFIX}")
    assert {path.name.removesuffix(SUFFIX) for path in declared} == set(FORMS)
    assert len(FORMS) == 25


@pytest.mark.parametrize("code", FORMS)
def test_each_form_prints_from_the_sample_with_all_its_columns(sample_out, code):
    width, _ = FORMS[code]
    papers = [Paper(archive) for archive in sample_out.glob(f"moex-equities/**/*_{code}_*.zip")]
    assert papers
    for paper in papers:
        assert {len(table.headings) for table in paper.tables} == {width} - {0}
        assert {len(cells) for cells in paper.cells} <= {width}
        legends = [int(line.split()[1]) for line in paper.lines if line.startswith("Колонка ")]
        is_numbered = any(table.is_numbered for table in paper.tables)
        explained = [n for n in range(1, width + 1) if (code, n) != ("SEM03A", 14)]
        assert legends == (explained if is_numbered else [])
        assert not re.search(r"None|\{\{", " ".join([paper.title, *paper.lines, *paper.rows]))


@pytest.mark.parametrize("code", [code for code, (_, row) in FORMS.items() if row])
def test_a_row_of_each_form(golden, code):
    assert FORMS[code][1] in Paper(golden(code)).rows


@pytest.mark.parametrize(
    "path", sorted(ROOT.glob(f"templates/*/*{SUFFIX}")), ids=lambda path: path.name
)
def test_a_declaration_names_only_fields_of_its_form(path):
    venue = declared_venue(path.parent.name)
    form = venue.forms[path.name.removesuffix(SUFFIX)]
    fields = field_names(layout_of(venue, form, None, vypiska.Settings())).values()
    assert list(faults_of(read_printed_form(path), fields)) == []


def test_the_lines_around_the_register_of_trades(golden):
    paper = Paper(golden("SEM03"))
    assert paper.title == "Выписка из реестра сделок с ценными бумагами 1 *"
    assert paper.lines[:13] == [
        "Вторник, 31.03.2026",
        "ПАО Московская Биржа",
        f"Участник торгов: Акционерное общество «Норд Брокер» ({NORD})",
        f"Идентификатор Участника торгов: {NORD}",
        "Валюта расчетов: RUB",
        "Режим торгов: Размещение: Аукцион",
        "Дата исполнения: 01.04.2026",
        "Ценная бумага (Корзина): TRNO01 ТрансОка01",
        "Номинальная стоимость (непогашенная часть основного долга): 800 RUB",
        "Тип цены: PERC",
        "Номер торгово-клирингового счета: L01+00001F00",
        "Клиринговая организация: НКЦ",
        "Режим торгов: Депозиты с ЦК: Аукцион",
    ]
    assert "Маклер ПАО Московская Биржа ____________________ (подпись)" in paper.lines


@pytest.mark.parametrize(
    ("code", "number", "heading", "legend"),
    [
        ("SEM03", 14, "Вид заявки", "Вид заявки"),
        ("SEM03", 15, "Приоритет подбора ценных бумаг", "Приоритет"),
        ("SEM04D", 20, "Вид заявки", "Вид заявки"),
        ("SEM04D", 21, "Номер предложения", "Идентификационный номер предложения"),
        ("SEM03A", 15, "Тип сделки", "Тип сделки"),
        ("SEM03A", 18, "Примечание", "Примечание"),
    ],
)
def test_a_misnumbered_legend_goes_with_its_column(golden, code, number, heading, legend):
    paper = Paper(golden(code))
    assert paper.tables[0].headings[number - 1].text == heading
    assert any(line.startswith(f"Колонка {number} – {legend}") for line in paper.lines)


def test_a_cancelled_trade_does_not_pass_for_a_live_one(golden):
    kinds = {cells[1]: cells[27] for cells in Paper(golden("SEM03")).cells}
    assert (kinds["22"], kinds["21"]) == ("N (расторг.)", "T")


def test_an_iceberg_order_shows_both_quantities_and_its_master_login(golden):
    (cells,) = (cells for cells in Paper(golden("SEM02")).cells if cells[1] == "201")
    assert (cells[10], cells[25]) == ("50 / 10", "250.12")
    assert cells[28:30] == ("MS0000100002", "MU0000100001")


def test_a_weekend_order_is_not_dated_by_the_trading_day(golden):
    lines = Paper(golden("SEM02", ('SessionNo="2"', 'SessionNo="5"'))).lines
    dates = [line.split(":")[1].strip() for line in lines if line.startswith("Дата регистрации")]
    assert (dates[0], dates[-1]) == ("31.03.2026", "")


@pytest.mark.parametrize(("discount", "limit"), [("7.5", "8"), ("12.5", "12"), ("10", "")])
def test_a_margin_call_shows_the_limit_that_was_crossed(golden, discount, limit):
    paper = Paper(golden("SEM25", (' Discount="7.5"', f' Discount="{discount}"')))
    assert paper.cells[0][5:7] == (discount, limit)


def test_a_deposit_stands_once_beside_its_offers(golden):
    assert Paper(golden("SEM04D")).rows[1:] == [
        "|" * 16 + "Y|2|252|ACF|28|31.03.2026|1000000|10.95"
    ]


def test_an_auctions_results_are_given_with_and_without_its_limit(golden):
    paper = Paper(golden("SEM09"))
    assert [line for line in paper.lines if line.startswith("Данные")] == [
        "Данные рассчитаны с учетом объявленного объема размещения",
        "Данные рассчитаны без учета объявленного объема размещения",
    ]
    assert [heading.group for heading in paper.tables[0].headings].count("Заявка") == 2


def test_totals_of_a_day_and_of_a_period(golden):
    other = '<RECORDS FactPassiveTradesValue="98.5" AvgCash="1.1" Rank="2" AvgCashMonth="7"/>'
    assert (
        Paper(golden("SEM80", ("(?=</SECURITY>)", other))).rows[-1] == "ИТОГО:||||5100.5|1.3||7.3"
    )
    assert Paper(golden("SEM30")).rows[-1] == f"ИТОГО за период:|||{9000 + 7512}|{8000 + 5002}|"


def test_a_securitys_fixed_reward_counts_once(golden):
    more = (
        '<RECORDS TRDACCID="B" SumVarCash="2"/></SECURITY>'
        '<SECURITY SecurityId="TRNO01" SumFixCash="100"><RECORDS TRDACCID="C" SumVarCash="5"/>'
    )
    paper = Paper(golden("SEM81", ("(?=</SECURITY>)", more)))
    assert paper.rows[1:] == ["VLGN|B||2||2", "TRNO01|C||5|100|105", "ИТОГО:|||7.3|50100|50107.3"]
    assert [heading.is_numeric for heading in paper.tables[0].headings] == [False] * 3 + [True] * 3


def test_the_total_adds_securities_and_not_their_periods(golden):
    figures = 'FactPassiveTradesValue="{}" PassiveCommission="{}"'
    paper = Paper(
        golden(
            "SEM85",
            (figures.format(0, 0), figures.format(40, 0.25)),
            (figures.format(5002, 0.5), figures.format(6000, 0.6)),
        )
    )
    assert paper.rows == [
        "TRNO01||100|40|0.25|НЕТ|0",
        "ИТОГО (по бумаге):||100|40|0.25|НЕТ|0",
        "VLGN|10:00-14:00|235|5002|0.5|ДА|",
        "|14:00-18:50|265|0|0|НЕТ|",
        "ИТОГО (по бумаге):||500|6000|0.6|ДА|1",
        "ИТОГО:|||6040|0.85||",
    ]


def test_each_contract_closes_with_its_own_reward(golden):
    other = '<CONTRACT Contract="2" Processed="N" FeeSum="7"><DAY Date="2026-03-31"/></CONTRACT>'
    lines = Paper(golden("SEM86", ("(?=</SEM86>)", other))).lines
    rewards = [line.split(": ")[1] for line in lines if line.startswith("Размер вознаграждения")]
    assert rewards == ["50000.3", "7"]
    assert [line for line in lines if line.startswith("Обязательства")] == [
        "Обязательства исполнены: ДА",
        "Обязательства исполнены: НЕТ",
    ]


def test_an_empty_report_has_its_headings_and_its_remark(sample_out):
    archive, _, data = next(d for d in documents(sample_out, "SEM03") if b"<RECORDS" not in d[2])
    remark = re.search('REMARKS="([^"]+)"', data.decode("cp1251"))[1]
    paper = Paper(archive)
    assert ([len(table.headings) for table in paper.tables], paper.rows) == ([33], [])
    assert paper.lines[3:5] == [
        remark,
        "Маклер ПАО Московская Биржа ____________________ (подпись)",
    ]


def test_a_text_form_keeps_its_lines_and_loses_its_rules(golden):
    paper = Paper(golden("NEGDEPOSITS"))
    assert paper.title.startswith("Выписка из реестра полученных адресных заявок на заключение")
    assert paper.lines[0] == "Вторник, 31.03.2026"
    assert paper.lines[5:8] == [
        "Дата регистрации заявки: 31.03.2026",
        "Маклер ПАО Московская Биржа ____________________ (подпись)",
        "Колонка 1 – Номер по порядку",
    ]
    assert paper.tables[0].headings[12].text == "Сумма депозита"


def test_a_notice_is_text_even_where_it_looks_like_a_table(golden):
    paper = Paper(golden("ERRNOTICE", (r"(?<=ошибка\.\r\n)[^\r]*", "+-1 | {{ x }}")))
    assert (paper.title, paper.tables) == ("Уведомление об ошибке", [])
    assert paper.lines[0].startswith("Настоящим уведомляем, что в отправленном")
    assert paper.lines[1:3] == ["+-1 | {{ x }}", "Уполномоченное лицо организации,"]


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ((r"\|M +\|", "|"), "has 14 fields, not 15"),
        (("(?<=MU0000100001\\|\r\n).*", ""), "cut short"),
    ],
)
def test_a_spoilt_text_form_is_refused(golden, change, message):
    with pytest.raises(UnreadableError, match=message):
        Paper(golden("NEGDEPOSITS", change))


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ('"Rank"', '"Rnak if false else Rank"', "the form has no field 'Rnak'"),
        ("{{ FirmName }}", "{{ FirmName }", "in 'Участник торгов: {{ FirmName }"),
        ('"Rank"', '"Rank | upperr"', "upperr"),
        ('"Rank"', '"AvgCash / 0"', "a figure cannot be calculated: DivisionByZero"),
        ('"Rank"', '"Rank.digits"', "digits"),
        ('"Rank"', "7", "value must be text"),
        (', value = "Rank"', "", "must have value"),
        ("[5, 6, 8]", "[5, 9]", "the total 'ИТОГО:' names column 9, of 8"),
        ("[5, 6, 8]", "[1]", "column 1"),
        ("signature", "signatures", "signatures is not a setting"),
        ("title =", "title", "line 2"),
    ],
)
def test_a_faulty_override_is_named_in_one_line(golden, tmp_path, old, new, message):
    name = f"templates/moex-equities/SEM80{SUFFIX}"
    override = tmp_path / "own" / name
    override.parent.mkdir(parents=True)
    override.write_text((ROOT / name).read_text("utf-8").replace(old, new, 1), "utf-8")
    with pytest.raises(TemplateError) as caught:
        Paper(golden("SEM80"), tmp_path / "own")
    (line,) = str(caught.value).splitlines()
    assert line.startswith(f"{override}: ")
    assert message in line


def test_sem30_shows_none_of_the_specifications_drafting_marks(golden):
    declaration = (ROOT / "templates/moex-equities/SEM30.print.toml").read_text("utf-8")
    assert "notes" not in tomllib.loads(declaration)
    headings = repr(Paper(golden("SEM30")).tables[0].headings)
    assert "Фактическое время поддержания котировок, в минутах" in headings
    assert not set("{}*") & set(headings)
