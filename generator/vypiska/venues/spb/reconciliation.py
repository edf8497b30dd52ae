"""Declares the identities of SPB."""

from vypiska.reports.reconciliation.common_rules import no_record_twice
from vypiska.venues._rts.reconciliation import NEGOTIATED_PURCHASES, market_checks

CHECKS = [
    no_record_twice("spb"),
    *market_checks(
        "SPB03",
        "SPB21",
        "SecurityId",
        order_book=1,
        negotiated=NEGOTIATED_PURCHASES,
        in_result=(1,),
    ),
]
