"""Indicative quotes, by the business that they invite."""

from vypiska.model.enums import DEPOSIT_MODES, LOAN_MODES, REPO_MODES, TradingMode
from vypiska.model.quotes import PartnerList, Quote
from vypiska.views.engine.declaration import Entity, View, lookup
from vypiska.views.instruments import ON_BOARD, decimals_of
from vypiska.views.loans import DISCOUNTS, LOAN_TERMS
from vypiska.views.order_states import QUOTE_AT_CUT, QUOTES_IN_CUT
from vypiska.views.orders import in_modes, outcome
from vypiska.views.participants import MEMBER, USER

_QUOTES = View(
    Entity(
        Quote,
        **ON_BOARD | {"decimals": decimals_of("price", "rate", *DISCOUNTS)},
        **QUOTE_AT_CUT,
        **LOAN_TERMS,
        user=USER,
        outcome=outcome,
        partner=lookup(MEMBER, "partner_firm_id"),
        partner_list=lookup(Entity(PartnerList), "firm_id", "partner_list_no"),
    ),
    order=("quote_no",),
    owner="firm_id",
    in_cut=QUOTES_IN_CUT,
)

NEGOTIATED_QUOTES = _QUOTES.narrowed(lambda at: [~in_modes(at, *LOAN_MODES)])
REPO_QUOTES = _QUOTES.narrowed(lambda at: [in_modes(at, *REPO_MODES)])
DEPOSIT_QUOTES = _QUOTES.narrowed(lambda at: [in_modes(at, *DEPOSIT_MODES)])
CREDIT_QUOTES = _QUOTES.narrowed(lambda at: [in_modes(at, TradingMode.CREDIT)])
