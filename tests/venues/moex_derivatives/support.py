"""What the tests of the derivatives market share."""

from datetime import date

from tests.support import Market, csv_rows

SATURDAY, SUNDAY, MONDAY = (date(2026, 8, day) for day in (29, 30, 31))


class Forts(Market):
    """AA00 clears AA01; BB00 stands alone. Each has the sections 000 and 001. FUT is a future."""

    def __init__(self, folder, db):
        super().__init__(folder, db, "moex-derivatives")
        self.tables.clear()
        for firm_id in ("AA00", "AA01", "BB00"):
            self.broker(firm_id)
        for board_id, mode in (("MAIN", "order_book"), ("NEG", "negotiated")):
            self.add("boards", board_id=board_id, segment="futures", mode=mode)
        self.add("instruments", instrument_id="IDX", kind="index", short_name="IDX")
        self.future("FUT")
        self.today("closings", cut="day")

    def broker(self, firm_id):
        member = f"{firm_id[:2]}00"
        self.firm(firm_id)
        self.tables["accounts"][-1] |= {
            "clearing_firm_id": member,
            "settlement_code": f"RK{member}",
        }
        if firm_id == member:
            self.add("settlement_codes", settlement_code=f"RK{member}", firm_id=member)
        for section in ("000", "001"):
            self.add("clients", firm_id=firm_id, client_code=firm_id + section)

    def future(self, code, kind="future", **contract):
        """A step of 10 points is worth 15 roubles."""
        self.instrument(code, kind=kind, price_unit="points", price_step=10)
        usual = {"underlying_id": "IDX", "delivery": "cash", "step_price": 15}
        self.add(
            "contracts", instrument_id=code, **usual | {"execution_date": "2026-06-18"} | contract
        )

    def deal(self, buyer="AA00001", seller="BB00001", buy=None, sell=None, **columns):
        sides = {
            name: {"firm_id": section[:4], "client_code": section} | (more or {})
            for name, section, more in (("buy", buyer, buy), ("sell", seller, sell))
        }
        return self.trade(**{"instrument_id": "FUT"} | columns, **sides)

    def rows(self, form, firm="AA00", day="*"):
        """From a run that must have gone through."""
        if not self.out.exists():
            assert self.generate().errors == []
        return csv_rows(self.out, form, firm, day)
