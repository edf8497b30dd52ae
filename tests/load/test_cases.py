"""The shared cases of files as other programs write them."""

import tomllib
from fnmatch import fnmatch

import pytest

import vypiska
from tests.load.support import saved
from tests.support import DAY, NOW, ROOT, SHARED, members, needs_shared

CASES = SHARED / "cases/spellings.toml"


@needs_shared
@pytest.mark.slow
def test_each_spelling_gives_the_values_that_its_case_expects(tmp_path):
    cases = tomllib.loads(CASES.read_text("utf-8"))
    for name, case in cases.items():
        (folder := tmp_path / name).mkdir()
        db, venue, out = folder / "market.db", case["venue"], folder / "out"
        files = [
            saved(folder, f"{table}.csv", text.replace("$v", venue).replace("$d", str(DAY)))
            for table, text in case["load"].items()
        ]
        vypiska.load_files(db, ROOT / "sample_db")
        vypiska.load_files(db, *files, update=True)
        uncounted = f"venue,trading_day,cut,trade_count,trade_quantity\n{venue},{DAY},day,,"
        vypiska.load_files(db, saved(folder, "closings.csv", uncounted), update=True)
        firms = [each["to"] for each in case["expect"]]
        vypiska.generate(db, DAY, out, venues=[venue], firms=firms, now=NOW, jobs=1)
        for expected in case["expect"]:
            (data, file), *_ = (
                (data, file)
                for _, file, data in members(out, f"*/*/{expected['to']}/*.zip")
                if fnmatch(file, expected["file"])
            )
            (folder / file).write_bytes(data)
            rows = [
                {key.lower(): "" if value is None else str(value) for key, value in row.items()}
                for row in vypiska.read(folder / file)
            ]
            where, has = (
                {k.lower(): v for k, v in expected[part].items()} for part in ("where", "has")
            )
            row = next(row for row in rows if where.items() <= row.items())
            assert {key: row[key] for key in has} == has, name
