"""Writes results as JUnit XML, which build servers show."""

import os
import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path
from xml.etree import ElementTree

from vypiska.reports.atomic_write import atomic_write

_NOT_IN_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


@dataclass(frozen=True)
class JunitCase:
    """One test case of a JUnit report."""

    group: str
    name: str
    failures: list[str]
    skipped: str = ""
    """The reason for which it was skipped, if it was."""
    notes: Sequence[str] = ()


def write_junit(path: str | os.PathLike[str], suite: str, cases: Iterable[JunitCase]) -> None:
    """Writes the cases to a file, as one test suite."""

    def clean(text: str) -> str:
        return _NOT_IN_XML.sub("?", text)

    cases = list(cases)
    counts = {"tests": str(len(cases)), "failures": str(sum(bool(c.failures) for c in cases))}
    counts["skipped"] = str(sum(bool(case.skipped) for case in cases))
    root = ElementTree.Element("testsuite", counts, name=suite, errors="0")
    for case in cases:
        node = ElementTree.SubElement(
            root, "testcase", classname=clean(case.group), name=clean(case.name)
        )
        if case.skipped:
            ElementTree.SubElement(node, "skipped", message=clean(case.skipped))
        if case.failures:
            failure = ElementTree.SubElement(node, "failure", message=clean(case.failures[0]))
            failure.text = clean("\n".join(case.failures))
        if case.notes:
            ElementTree.SubElement(node, "system-out").text = clean("\n".join(case.notes))
    ElementTree.indent(root)
    with atomic_write(Path(path)) as scratch:
        scratch.write_bytes(ElementTree.tostring(root, "utf-8", xml_declaration=True))
