"""Runs the benchmark, and prints each figure beside its target, if it has one."""

import argparse
import platform
from pathlib import Path
from tempfile import TemporaryDirectory

from bench import growth, markets, night, printing, speed
from vypiska.publish.parallel.worker_pool import usable_cores

parser = argparse.ArgumentParser(prog="python -m bench")
parser.add_argument("--trades", type=int, default=300_000, help="in the usual day")
parser.add_argument("--rounds", type=int, default=3, help="of each comparison")
part = parser.add_mutually_exclusive_group()
part.add_argument("--growth", action="store_true", help="measure larger databases instead")
part.add_argument("--night", action="store_true", help="measure only the whole night")
options = parser.parse_args()

print(
    f"{options.trades:,} plain trades; {usable_cores()} cores; Python {platform.python_version()}"
)
with TemporaryDirectory() as folder:
    scratch, db = Path(folder), Path(folder, "orex.db")
    if not options.growth:
        night.whole_night(options.trades // night.ORDERS_A_TRADE, scratch, options.rounds)
    if options.night:
        raise SystemExit
    simulated = markets.simulate(db, options.trades)
    if options.growth:
        night.huge_report(options.trades * 40, scratch)
        growth.busy_day(options.trades * 10 // 3, scratch)
        growth.growth(db, simulated, options.trades, scratch)
    else:
        growth.input_rates(db, simulated, options.trades, scratch)
        speed.whole_day(db, scratch, options.rounds)
        speed.one_form(db, "EXC03", scratch, options.rounds)
        markets.simulate(scratch / "moex.db", options.trades, venue="moex-equities")
        speed.one_form(scratch / "moex.db", "SEM03", scratch, options.rounds)
        speed.validating(db, "EXC03", scratch)
        markets.simulate(scratch / "forts.db", options.trades, venue="moex-derivatives")
        speed.validating(scratch / "forts.db", "f04", scratch)
        speed.guards(db, "orex", scratch)
        speed.guards(scratch / "moex.db", "moex-equities", scratch)
        printing.long_reports(scratch)
