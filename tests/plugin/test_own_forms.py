"""An operator's own forms, declared in `forms.toml`."""

import re
from datetime import timedelta

import pytest

import vypiska
import vypiska.plugin
from tests.support import DAY, NOW, ROOT, Market, members

GUIDE = (ROOT / "docs/extending.md").read_text("utf-8")
DECLARED = {"venue": '"orex"', "title": '"Комиссии"', "view": '"trades"', "cut": '"day"'}


def from_guide(name):
    return re.search(rf"{name}`:\n\n```\w+\n(.*?)```", GUIDE, re.DOTALL)[1]


def overrides(folder, key="orex", code="FEES", files=None, **changes):
    declared = DECLARED | {"venue": f'"{key}"'} | changes
    lines = [f"[{code}]", *(f"{name} = {text}" for name, text in declared.items() if text)]
    files = files or {"templates": "FEES.xml.j2", "schemas": "FEES.xsd"}
    for kind, name in files.items():
        (folder / "own" / kind / key).mkdir(parents=True, exist_ok=True)
        name, text = name if isinstance(name, tuple) else (name, from_guide(name))
        (folder / "own" / kind / key / name).write_text(text, "utf-8")
    (folder / "own/forms.toml").write_text("\n".join(lines), "utf-8")
    return vypiska.Settings(overrides=folder / "own")


def traded(tmp_path, db, venue="orex"):
    market = Market(tmp_path, db, venue)
    market.trade(buy={"exchange_fee": "1.25"}, sell={"exchange_fee": "2.50"})
    return market


@pytest.mark.parametrize(
    ("venue", "archive"),
    [
        ("orex", r"FEES_2026-03-31\.zip"),
        ("spb", r"FEES_2026-03-31\.zip"),
        ("moex-equities", r"AAA_FEES_000_310326_\d{9}\.xml\.zip"),
        ("moex-fx", r"AAA_FEES_000_310326_\d{9}\.xml\.zip"),
    ],
)
def test_it_is_named_by_the_venue_and_holds_only_the_firms_rows(tmp_path, db, venue, archive):
    market, settings = traded(tmp_path, db, venue), overrides(tmp_path, venue)
    market.generate(settings=settings, cuts="day", now=NOW + timedelta(hours=5))
    (path,) = market.out.glob(f"{venue}/{DAY}/AAA/*FEES*")
    assert re.fullmatch(archive, path.name)
    assert vypiska.validate(path, settings=settings).ok
    (row,) = vypiska.read(path, settings=settings)
    assert (row["Firm"], row["BuySell"], str(row["Fee"])) == ("AAA", "B", "1.25")


def test_a_derivatives_form_is_csv(forts, tmp_path):
    template = """<FILE><TABLE>{% for side in rows %}
        <ROW id_deal="{{ side.trade_no }}" fee="{{ side.exchange_fee }}"/>
        {% endfor %}</TABLE></FILE>"""
    schema = (
        "name,type,size,scale,layout,required,key,values,meaning\n"
        "id_deal,decimal,19,0,,yes,yes,,The trade.\nfee,decimal,16,2,,,,,Its fee.\n"
    )
    files = {"templates": ("myfees.csv.j2", template), "schemas": ("myfees.csv", schema)}
    settings = overrides(
        tmp_path, "moex-derivatives", "myfees", files, audience='"firms_with_data"'
    )
    forts.deal(buy={"exchange_fee": "1.25"})
    assert forts.generate(settings=settings).errors == []
    found = {name: data for _, name, data in members(forts.out, "**/myfees20260331.zip")}
    assert b"ID_DEAL;FEE\r\n1;1.25\r\n" in found.values()
    assert all(re.fullmatch(r"myfees_\w{4}\.csv", name) for name in found)


def test_it_is_not_owed_before_its_first_day(tmp_path, db):
    market = traded(tmp_path, db)
    assert market.generate(settings=overrides(tmp_path, first_day="2026-04-01")).ok
    assert list(market.out.rglob("FEES*")) == []


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"view": '"trade"'}, "[FEES]: there is no view trade; did you mean trades?"),
        ({"cut": '"settlement"'}, "[FEES]: there is no cut settlement"),
        ({"venue": '"nyse"'}, "[FEES]: there is no venue nyse"),
        ({"title": ""}, "FEES must have title"),
        ({"titel": '"x"'}, "FEES.titel is not a setting; did you mean title?"),
        ({"first_day": '"soon"'}, "FEES.first_day: 'soon' is not a date"),
        ({"code": "exc03"}, "[exc03]: another form has this code"),
        ({"code": '"../x"'}, "a code is 3 to 20 Latin letters"),
        ({"cut": "day"}, "line 5"),
    ],
)
def test_a_faulty_declaration_is_named(tmp_path, changes, message):
    with pytest.raises(vypiska.UsageError) as caught:
        vypiska.list_forms(settings=overrides(tmp_path, **changes))
    assert str(caught.value).startswith(str(tmp_path / "own/forms.toml"))
    assert message in str(caught.value)


@pytest.mark.parametrize("view", vypiska.plugin.VIEWS)
def test_the_paths_that_the_guide_lists_exist(tmp_path, view):
    line = re.search(rf"(?m)^\| `{view}` \|.*", GUIDE)[0]
    *_, links, figures, _ = (re.findall(r"`([\w.]+)`", cell) for cell in line.split("|"))
    paths = [f"{link}.venue" for link in links] + figures
    text = from_guide("FEES.xml.j2").replace("side.trade_no", "1").replace("side.direction", "none")
    for path in paths:
        template = ("FEES.xml.j2", text.replace("exchange_fee_rub", f"{path} is none"))
        files = {"templates": template, "schemas": "FEES.xsd"}
        settings = overrides(tmp_path / path, files=files, view=f'"{view}"')
        assert path in vypiska.list_fields("FEES", settings=settings)[-1].expression
