"""SPB's identities."""

from vypiska.reports.reconciliation.common_rules import no_record_twice
from vypiska.venues._rts.reconciliation import NEGOTIATED_PURCHASES, of_market

CHECKS = [
    no_record_twice("spb"),
    *of_market(
        "SPB03", "SPB21", "SecurityId", book=1, negotiated=NEGOTIATED_PURCHASES, in_result=(1,)
    ),
]
