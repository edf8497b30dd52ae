"""The names of the archives that answer requests."""

from collections.abc import Sequence
from datetime import date

from vypiska.model.correspondence import Market, Register

_APPLICATIONS = {
    Register.ORDERS: "Заявление о предоставлении выписки из реестра Заявок",
    Register.REJECTED: "Заявление о предоставлении сведений о Заявках, не прошедших регистрацию",
    Register.CONTRACTS: "Заявление о предоставлении выписки из реестра Договоров",
}


def extract_label(
    register: Register, markets: Sequence[Market], first: date, last: date, request_no: int | None
) -> str:
    """Returns the label that names an extract's archive: register, markets, dates and request."""
    parts = [
        "ANSWER",
        _APPLICATIONS[register],
        *(market.upper() for market in markets),
        first,
        last,
    ]
    return "_".join(map(str, parts if request_no is None else [*parts, request_no]))
