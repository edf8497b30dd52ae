"""Checks an archive's members against the package that its name says it is."""

import re
from collections.abc import Sequence

from vypiska.plugin.declaration import NameParts, Package, Visibility
from vypiska.reports import rules
from vypiska.reports.faults import Findings
from vypiska.reports.recognition import Recognised, without_copy_mark

_ENDING = r"(_correction(_\d+)?)?(\.p7s)?(_\d+)?\.zip(\.p7e)?"
_ANSWER = "ANSWER_"


def check_package(name: str, members: Sequence[Recognised], findings: Findings) -> None:
    """Checks that an archive holds one firm's files of one day, as its `name` promises."""
    name = without_copy_mark(name)
    members = [item for item in members if not item.is_misnamed]
    if not members:
        return
    if len(firms := {item.parsed_name.firm_id for item in members} - {None}) > 1:
        listed = ", ".join(sorted(map(str, firms)))
        findings.add(rules.PACKAGE, f"holds the files of several firms: {listed}")
    first, venue = members[0], members[0].layout.venue
    if venue.extracts and name.startswith(_ANSWER):
        return
    if first.parsed_name.label:
        # Such a file travels alone, in an archive that is named after it.
        if len(members) > 1 or not _is_named(name, first, first.parsed_name.label):
            message = f"must hold one document, and be named after it: {first.document.name}.zip"
            findings.add(rules.PACKAGE, message)
        return
    if len(days := {item.parsed_name.day for item in members}) > 1:
        listed = ", ".join(sorted(map(str, days)))
        findings.add(rules.PACKAGE, f"holds the files of several days: {listed}")
    elif package := next((p for p in venue.packages if _is_named(name, first, p.label)), None):
        _check_forms(package, members, findings)
    elif not (venue.mailing_label and _is_named(name, first, venue.mailing_label)):
        # Anyone may zip a few reports; but a package's name with a wrong date is a fault.
        is_alike = any(_undated(name).startswith(_undated(p.label)) for p in venue.packages)
        day = first.parsed_name.day or "any day"
        message = f"is not the name of a package of {venue.key} for {day}"
        findings.add(rules.PACKAGE if is_alike else rules.PACKAGE_NAME, message)


def _undated(name: str) -> str:
    """Returns a name or a label with `#` in the place of its date."""
    return re.sub(r"\{day.*?\}|\d{4}-?\d\d-?\d\d", "#", name)


def _is_named(name: str, member: Recognised, label: str) -> bool:
    """Says whether `name` is that of the archive with this label for a member's firm and day."""
    named, number = member.parsed_name, member.parsed_name.number or "0"
    if named.day is None:
        return False
    firm_id, form = named.firm_id or "", member.layout.form
    parts = NameParts(label, firm_id, named.day, form, int(number), number_digits=len(number))
    stem = member.layout.venue.names.of_archive(parts).removesuffix(".zip")
    return bool(re.fullmatch(re.escape(stem) + _ENDING, name))


def _check_forms(package: Package, members: Sequence[Recognised], findings: Findings) -> None:
    held = {item.layout.form for item in members}
    for item in members:
        if item.layout.form not in package.forms:
            message = f"holds {item.document.name}, which does not belong in it"
            findings.add(rules.PACKAGE, message)
    for form in package.forms:
        is_optional = form.sections or form.reach is Visibility.CLEARERS_ONLY
        if not (form in held or form in package.at_month_end or is_optional):
            findings.add(rules.PACKAGE, f"lacks {form.code}")
