"""The extra fee on hyperactive trading: a row for each client code behind each fee."""

from vypiska.model.currency_market import ExtraFee, ExtraFeePart
from vypiska.views.engine.declaration import Entity, View, join
from vypiska.views.participants import PARTY

_FEE_KEY = ("trading_day", "firm_id", "person")

EXTRA_FEES = View(
    Entity(
        ExtraFee,
        member=PARTY["member"],
        part=join(Entity(ExtraFeePart, client=PARTY["client"]), *_FEE_KEY, on=_FEE_KEY),
    ),
    order=("part.part_no",),
    owner="firm_id",
)
