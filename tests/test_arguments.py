"""The Python interface checks and converts its arguments as the command line does."""

import inspect
import re
from datetime import datetime, time
from pathlib import Path

import pytest

import vypiska
from tests.support import DAY, NOW, published
from vypiska import Dialect, SealSettings, Settings, TableMapping, UsageError, VenueSettings

FUNCTIONS = [it for name in vypiska.__all__ if inspect.isfunction(it := getattr(vypiska, name))]


@pytest.mark.parametrize(
    ("kind", "given", "message"),
    [
        (Settings, {"max_records": 0}, "max_records must be a whole number, 1 or more"),
        (Settings, {"max_bytes": True}, "max_bytes must be a whole number"),
        (Settings, {"lang": "de"}, 'lang must be "ru" or "en"'),
        (Settings, {"journal": 5}, "journal must be a path"),
        (Settings, {"require_closing": "no"}, "require_closing must be true or false"),
        (Settings, {"command_timeout": 0}, "command_timeout must be a number of seconds"),
        (Settings, {"on_issue": "send {pat}"}, "on_issue has no {pat}; did you mean path?"),
        (Settings, {"venues": {"orex": {"sender": "X"}}}, "venues.orex.sender is not a setting"),
        (VenueSettings, {"number_digits": 7}, "number_digits must be 8 or 9"),
        (VenueSettings, {"due_at": {"day": "noon"}}, "due_at.day: 'noon' is not a time"),
        (SealSettings, {"sign": "{input}"}, "sign must begin with a program"),
        (Dialect, {"separator": ",", "decimal_mark": ","}, "both separator and decimal_mark"),
        (TableMapping, {"constants": {"price": 0.1}}, "constants.price must be text"),
    ],
)
def test_a_wrong_setting_is_named(kind, given, message):
    with pytest.raises(UsageError, match=re.escape(message)):
        kind(**given)


def test_settings_take_text_as_their_file_does():
    venues = {"OREX": {"due_at": {"day": "9:30"}}}
    given = Settings(overrides="dir", lang="EN", on_issue="send 'a b' {path}", venues=venues)
    assert (given.overrides, given.lang) == (Path("dir"), vypiska.Language.EN)
    assert given.on_issue == ("send", "a b", "{path}")
    assert given.of_venue("orex").due_at == {"day": time(9, 30)}


def test_text_and_single_values_give_the_same_packages(typical_db, tmp_path):
    vypiska.generate(typical_db, DAY, tmp_path / "a", venues=["orex"], cuts=["day"], now=NOW)
    day = f"{DAY:%d.%m.%Y}"
    vypiska.generate(typical_db, day, str(tmp_path / "b"), venues="orex", cuts="day", now=str(NOW))
    assert published(tmp_path / "a") == published(tmp_path / "b") != {}


@pytest.mark.parametrize(
    ("given", "message"),
    [
        ({"day": "2026-02-30"}, "`day`: '2026-02-30' is not a date"),
        ({"day": datetime(2026, 3, 31, 19)}, "`day`: '2026-03-31 19:00:00' is not a date"),
        ({"max_records": 0}, "`max_records` must be a whole number, 1 or more"),
        ({"jobs": "2"}, "`jobs` must be a whole number"),
        ({"firms": ["A", 1]}, "each of `firms` must be text"),
        ({"out": None}, "`out` must be a path"),
        ({"dry_run": "no"}, "`dry_run` must be true or false"),
        ({"settings": "vypiska.toml"}, "`settings` must be a table, or a Settings"),
        ({"progress": True}, "`progress` must be a function"),
        ({"reason": "late"}, "`reason` goes with `correction`"),
    ],
)
def test_a_wrong_argument_has_its_python_name(typical_db, tmp_path, given, message):
    with pytest.raises(UsageError, match=re.escape(message)):
        vypiska.generate(**{"db": typical_db, "day": DAY, "out": tmp_path / "out"} | given)
    assert list(tmp_path.iterdir()) == []


@pytest.mark.parametrize("function", FUNCTIONS, ids=lambda function: function.__name__)
def test_every_argument_of_every_function_is_checked(function, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    parameters = inspect.signature(function).parameters.values()
    fitting = {"day": DAY, "first": DAY, "last": DAY, "request_no": 1, "settings": Settings()}
    fitting |= {"rows": []} if function is vypiska.write_register else {}
    step = {"date": DAY, "do": "buy", "security": "SBER", "quantity": 10, "price": 300}
    fitting["script"] = {"venue": "orex", "firm": "ME", "steps": [step]}
    for wrong in parameters:
        args, kwargs = [], {}
        for each in parameters:
            default = "text" if each.default is each.empty else each.default
            value = object() if each is wrong else fitting.get(each.name, default)
            if each.kind is each.KEYWORD_ONLY:
                kwargs[each.name] = value
            else:
                args.append(value)
        with pytest.raises(UsageError, match=f"`{wrong.name}`"):
            function(*args, **kwargs)
    assert list(tmp_path.iterdir()) == []


@pytest.mark.parametrize("function", FUNCTIONS, ids=lambda function: function.__name__)
def test_every_argument_of_every_function_is_described(function):
    described = re.findall(r"(?m)^    \*?(\w+): \S", inspect.getdoc(function))
    names = list(inspect.signature(function).parameters)
    assert [name for name in described if name in names] == names
