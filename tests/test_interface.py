"""A program written against any release keeps working."""

import dataclasses
import inspect
import typing
from pathlib import Path

import pytest

import vypiska
from tests import interface

RELEASES = sorted(Path(__file__).with_name("releases").glob("*.interface.txt"))
PUBLIC = [getattr(vypiska, name) for name in vypiska.__all__]


@pytest.mark.parametrize("release", RELEASES, ids=lambda path: path.name.partition(".")[0])
def test_what_a_release_offered_is_offered(release):
    def required(facts):
        return {fact for fact in facts if fact.startswith("required ")}

    then, now = set(release.read_text("utf-8").splitlines()), set(interface.facts())
    assert sorted(then - required(then) - now) == []
    # Nothing that could be called then demands more.
    old = {fact.split()[1] for fact in then}
    assert [fact for fact in required(now - then) if fact.split()[1] in old] == []


def classes_in(annotation):
    if inspect.isclass(annotation):
        yield annotation
    for part in annotation if isinstance(annotation, list) else typing.get_args(annotation):
        yield from classes_in(part)


def test_every_type_in_a_public_signature_is_public():
    annotated = [it for it in PUBLIC if inspect.isfunction(it) or dataclasses.is_dataclass(it)]
    for kind in filter(inspect.isclass, PUBLIC):
        members = (getattr(it, "fget", it) for name, it in vars(kind).items() if name[0] != "_")
        annotated += filter(inspect.isfunction, members)
    used = {
        kind
        for item in annotated
        for name, annotation in typing.get_type_hints(item).items()
        for kind in classes_in(annotation)
        if kind.__module__.startswith("vypiska") and name[0] != "_"
    }
    assert vypiska.Outcome in used
    assert used - set(filter(inspect.isclass, PUBLIC)) == set()


def test_the_version_is_the_projects():
    project = Path(__file__).parents[1] / "pyproject.toml"
    assert f'version = "{vypiska.__version__}"' in project.read_text("utf-8")
