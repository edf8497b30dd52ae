"""Times `simulate` and `load`, and how costs grow with the trades, firms and days stored."""

from datetime import date
from pathlib import Path

from bench import markets
from bench.measure import Usage, measured, show
from tests.postgres import running_server


def input_rates(db: Path, simulated: Usage, trades: int, scratch: Path) -> None:
    measured("vypiska", "dump", "--db", db, "--out", scratch / "tables", "--json")
    loaded = measured(
        "vypiska", "load", "--db", scratch / "loaded.db", scratch / "tables", "--json"
    )
    for name, usage in (("simulate", simulated), ("load", loaded)):
        show(f"{name}: trades a second, with their orders", [trades / usage.wall])
        show(f"{name}: peak MB", [usage.megabytes], most=200)


def busy_day(trades: int, scratch: Path) -> None:
    """Compares two cores with one on a large day.

    Starting the processes takes the same time on any day, so its share falls as days grow.
    """
    usual, dominated = scratch / "busy.db", scratch / "dominated.db"
    markets.simulate(usual, trades)
    markets.with_a_dominant_firm(usual, dominated, 0.8)
    for label, db in (
        (f"{trades:,} trades: wall time on two cores over one", usual),
        ("  where one recipient has 80% of the records", dominated),
    ):
        one, two = markets.on_one_core_and_two(db, scratch / "out")
        show(label, [two.wall / one.wall], most=0.56)
        db.unlink()


def growth(db: Path, simulated: Usage, trades: int, scratch: Path) -> None:
    def day_cut(market: object) -> Usage:
        return markets.generate(market, scratch / "out", "--cut", "day", "--jobs", 1)

    def beside(label: str, other: Usage, usual: Usage, times: int = 1) -> None:
        show(f"{label}: CPU time a trade, over the usual day's", [other.cpu / times / usual.cpu])
        show(
            f"{label}: peak memory over the usual day's",
            [other.megabytes / usual.megabytes],
            most=1.3,
        )

    larger = markets.simulate(scratch / "larger.db", trades * 10)
    beside("simulate, ten times the trades", larger, simulated, 10)
    beside("Ten times the trades", day_cut(scratch / "larger.db"), day_cut(db), 10)
    (scratch / "larger.db").unlink()

    markets.simulate(scratch / "crowded.db", trades, firms=500)
    beside("500 firms", day_cut(scratch / "crowded.db"), day_cut(db))

    markets.simulate(scratch / "month.db", trades // 10, day=date(2026, 2, 16), days=30)
    markets.simulate(scratch / "one.db", trades // 10)
    beside("A tenth, among 30 days", day_cut(scratch / "month.db"), day_cut(scratch / "one.db"))

    with running_server() as server, server.database() as small, server.database() as usual:
        markets.simulate(small, trades // 10)
        markets.simulate(usual, trades)
        streamed, tenth = day_cut(usual), day_cut(small)
    show("PostgreSQL: wall time over SQLite's", [streamed.wall / day_cut(db).wall])
    growing = streamed.megabytes / tenth.megabytes
    show("PostgreSQL: peak memory over that for a tenth", [growing], most=1.3)
