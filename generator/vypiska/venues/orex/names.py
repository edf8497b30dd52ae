"""The names of files and archives."""

from collections.abc import Sequence
from datetime import date

from vypiska.model.correspondence import Market, Register
from vypiska.venues.declaration import Naming

_APPLICATIONS = {
    Register.ORDERS: "Заявление о предоставлении выписки из реестра Заявок",
    Register.REJECTED: "Заявление о предоставлении сведений о Заявках, не прошедших регистрацию",
    Register.CONTRACTS: "Заявление о предоставлении выписки из реестра Договоров",
}


def file_name(naming: Naming) -> str:
    stem = f"{naming.firm_id}_{naming.form.code}_{naming.day}"
    if naming.volumes > 1:
        stem += f"_{naming.volumes}_{naming.volume:0{len(str(naming.volumes))}}"
    return stem + naming.form.syntax.suffix


def archive_name(naming: Naming) -> str:
    stem = naming.label.format(day=naming.day)
    if naming.correction:
        stem += "_correction" if naming.correction == 1 else f"_correction_{naming.correction}"
    return f"{stem}.zip"


def extract_label(
    register: Register, markets: Sequence[Market], first: date, last: date, request_no: int | None
) -> str:
    parts = [
        "ANSWER",
        _APPLICATIONS[register],
        *(market.upper() for market in markets),
        first,
        last,
    ]
    return "_".join(map(str, parts if request_no is None else [*parts, request_no]))
