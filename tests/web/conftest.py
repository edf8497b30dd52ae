import shutil
from datetime import datetime

import pytest

import vypiska
from tests.support import DAY, Market
from tests.web.viewing import MARKUP, REASON, Viewer


@pytest.fixture(scope="session")
def scenario(built_once):
    """AAA buys 250 times from BBB at 100.01 to 102.50, a minute apart, and once from CCC.

    BBB's fee is then corrected, and CCC's is too long to be issued. Only the day's cut goes out.
    """

    def build(folder):
        market = Market(folder, folder / "market.db")
        market.firm("CCC")
        marked = market.order(1, comment=MARKUP)
        for n in range(1, 251):
            moment = f"{DAY} {10 + n // 60}:{n % 60:02}:00"
            buy, sell = marked if n == 120 else None, {"exchange_fee": "1.5"}
            market.trade(f"{100 + n / 100:.2f}", buy=buy, sell=sell, executed_at=moment)
        market.trade("10", board_id="NEG", sell={"firm_id": "CCC", "exchange_fee": "9" * 25})
        options = {"venues": ["orex"], "cuts": ["day"], "max_records": 90, "jobs": 1}
        assert len(market.generate(**options).errors) == 1
        market.today("trade_sides", trade_no=7, direction="sell", exchange_fee="2.25")
        market.load(update=True)
        settings, now = vypiska.Settings(operator="night shift"), datetime(2026, 4, 1, 9)
        market.generate(correction=True, reason=REASON, now=now, settings=settings, **options)

    return built_once("viewer", build)


@pytest.fixture
def viewer(scenario):
    return Viewer(scenario / "out")


@pytest.fixture
def own_out(scenario, tmp_path):
    """A copy that a test may change."""
    return shutil.copytree(scenario / "out", tmp_path / "out")
