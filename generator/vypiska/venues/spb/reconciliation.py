"""Declares the identities of SPB."""

from vypiska.reports.reconciliation.common_rules import no_record_twice
from vypiska.venues._rts.reconciliation import securities_checks

CHECKS = [no_record_twice("spb"), *securities_checks("SPB03", "SPB21")]
