"""Sides of trades in futures and options, with their money in the settlement currency."""

from dataclasses import replace
from decimal import Decimal

from vypiska.model.enums import InstrumentKind, MarginStyle
from vypiska.views.engine.declaration import Coalesce, formula
from vypiska.views.money.rates import ROUBLE, converted, from_roubles
from vypiska.views.trades import FEES, SIDE, sides_of


@formula("currency_premium", "instrument.currency", "trade.currency")
def _premium_as_stored(premium: Decimal, own: str, of_settlement: str) -> Decimal | None:
    """Returns `currency_premium` if it is in the settlement currency, and that is not the rouble.

    That column is 0 for an option in roubles, whose premium is `premium`.
    """
    return premium if own == of_settlement != ROUBLE else None


@formula("trade.value", "instrument.terms.margin_style")
def _premium_by_price(value: Decimal, style: MarginStyle) -> Decimal:
    """Returns the trade's value, or 0 for a margined option, which variation margin pays for."""
    return value if style is MarginStyle.PREMIUM else Decimal(0)


_OPTION_SIDE = SIDE.extended(
    **{
        f"settled_{fee}": converted(fee, "fee_currency", "trade.currency", "trade.rates")
        for fee in FEES
    },
    premium_as_stored=_premium_as_stored,
    converted_premium=from_roubles("premium", "trade.currency", "trade.rates"),
    premium_by_price=_premium_by_price,
    signed_premium=Coalesce("premium_as_stored", "converted_premium", "premium_by_price"),
    settled_premium=formula("signed_premium")(abs),
)

FUTURES_SIDES = sides_of(InstrumentKind.FUTURE)
OPTION_SIDES = replace(sides_of(InstrumentKind.OPTION), entity=_OPTION_SIDE)
