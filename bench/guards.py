"""Prints the CPU seconds that the guards take in a run over the whole day.

Usage: python -m bench.guards DB
"""

import json
import sys
import time

from bench.markets import DAY
from vypiska.model import database
from vypiska.moments import moscow_now
from vypiska.publish.arguments import chosen_venues
from vypiska.publish.planning.guarding import guard
from vypiska.publish.planning.plan import Request, plan
from vypiska.settings import Settings
from vypiska.views.engine.scope import Snapshot


def main(db: str) -> None:
    request = Request(venues=chosen_venues(Settings(), ()), days=[DAY], now=moscow_now())
    with database.reading(db) as connection:
        snapshot = Snapshot(connection)
        jobs = plan(snapshot, request, Settings()).jobs
        began = time.process_time()
        guard(jobs, snapshot, Settings())
        print(json.dumps({"seconds": time.process_time() - began}))


if __name__ == "__main__":
    main(*sys.argv[1:])
