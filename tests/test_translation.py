"""Russian on the command line and in reports, and the catalogue behind it."""

import json
import re

import polib
import pytest

from scripts import messages
from tests.support import documents, run
from vypiska.translation import counted, in_language, translated

ENGLISH = re.compile(
    r"\b(env var|the|is|not|has|and|of|for|Usage|Options|default|required)\b(?![-_])"
)


@pytest.fixture
def russian(monkeypatch):
    monkeypatch.setenv("VYPISKA_UI_LANG", "ru")


def test_every_text_is_translated_with_all_its_values():
    catalogue = polib.pofile(str(messages.CATALOGUE))
    wanted = {entry.msgid for entry in messages.wanted()}
    assert wanted ^ {entry.msgid for entry in catalogue.translated_entries()} == set()
    for entry in catalogue:
        for text in entry.msgstr_plural.values() or [entry.msgstr]:
            values = [sorted(re.findall(r"\{\d+\}", each)) for each in (entry.msgid, text)]
            assert values[0] == values[1], entry.msgid


@pytest.mark.parametrize(
    "text",
    ["0 записей", "1 запись", "2 записи", "5 записей", "11 записей", "21 запись", "1 112 записей"],
)
def test_a_noun_agrees_with_its_number(text):
    with in_language("ru"):
        assert counted(int(re.sub(r"\D", "", text)), "record").replace("\u00a0", " ") == text


@pytest.mark.parametrize(
    ("message", "expected"),
    [
        (
            "orex 2026-03-31 CCC, cut day is withheld: table trades, row (trade_no=7), column"
            " price: has no value, but one is required, for EXC03 RECORDS@Price",
            "orex 2026-03-31 CCC, срез day задержан: таблица trades, строка (trade_no=7), столбец"
            " price: не имеет значения, а оно обязательно, для EXC03 RECORDS@Price",
        ),
        (
            "a.csv, row 2, column Status: 'is empty: the file' is not a whole number",
            "a.csv, строка 2, столбец Status: 'is empty: the file' не является целым числом",
        ),
        (
            "there is no form EXC3; did you mean EXC03?",
            "нет формы EXC3; возможно, имелось в виду EXC03?",
        ),
        (
            f"orex: it was due by 10:00 for {', '.join(['ab'] * 2000)}",
            f"orex: срок был 10:00, получатели: {', '.join(['ab'] * 2000)}",
        ),
        ("Something {0} unforeseen", "Something {0} unforeseen"),
    ],
    ids=["stored", "quoted", "hint", "long", "unknown"],
)
def test_a_message_is_translated_around_the_users_own_text(message, expected):
    with in_language("ru"):
        assert translated(message) == expected
    assert translated(message) == message


@pytest.mark.parametrize("command", [[], ["generate"], ["testkit"], ["journal", "prune"]])
def test_help_is_in_russian(russian, command):
    printed = run(*command, "--help").stdout
    assert printed.startswith("Использование: vypiska") and not ENGLISH.search(printed)


def test_a_wrong_call_is_refused_in_russian(russian):
    result = run("dump", "--db", "a.db", status=2)
    assert "ошибка: Не указан параметр '--out'." in result.stderr


def test_the_setting_chooses_unless_the_variable_does(tmp_path, monkeypatch):
    (config := tmp_path / "own.toml").write_text('ui_lang = "ru"')
    call = ("forms", "NONE", "--config", config)
    assert run(*call, status=2).stderr.startswith("ошибка: нет формы NONE")
    monkeypatch.setenv("VYPISKA_UI_LANG", "en")
    assert run(*call, status=2).stderr.startswith("error: there is no form NONE")


def test_findings_and_their_report_are_in_russian_but_not_json(russian, sample_out, tmp_path):
    _, name, data = max(documents(sample_out, "EXC03"), key=lambda item: len(item[2]))
    (path := tmp_path / name).write_bytes(re.sub(rb'BuySell="."', b'BuySell="X"', data, count=1))
    printed = run("validate", path, "--report", tmp_path / "report.html", status=1).stdout
    assert "запись 1, RECORDS@BuySell: 'X' не входит в B, S; допустимо: одно из: B S" in printed
    assert printed.endswith(", 1 ошибка\n")
    report = (tmp_path / "report.html").read_text("utf-8").partition("<body>")[2]
    assert "не соответствует" in report and not ENGLISH.search(re.sub("<.*?>", " ", report))
    (verdict,) = json.loads(run("validate", path, "--json", status=1).stdout)["verdicts"]
    assert [(it["rule"], it["message"]) for it in verdict["faults"]] == [
        ("value", "is not one of B, S")
    ]
