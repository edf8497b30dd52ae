"""Prints the public interface, a fact a line. Each release's lines are kept in `releases/`."""

import dataclasses
import enum
import inspect
import re
from pathlib import Path

import typer

import vypiska
import vypiska.plugin
from tests.reference_pages import commands_in
from vypiska.cli import app
from vypiska.web.app import create_app


def _arguments(name, function):
    for index, each in enumerate(inspect.signature(function).parameters.values()):
        yield f"argument {name} {each.name}"
        if each.kind is not each.KEYWORD_ONLY:
            yield f"position {name} {index} {each.name}"
        if each.default is each.empty:
            yield f"required {name} {each.name}"
        elif isinstance(each.default, str | int | float | tuple | None):
            yield f"default {name} {each.name} {each.default!r}".split(" (<")[0]


def _members(name, kind):
    if issubclass(kind, enum.Enum):
        yield from (f"member {name} {item.name} {item.value}" for item in kind)
        return
    yield from (f"base {name} {base.__name__}" for base in kind.__mro__[1:] if _is_public(base))
    if dataclasses.is_dataclass(kind):
        yield from _arguments(name, kind)
    for member, value in vars(kind).items():
        if not member.startswith("_"):
            yield f"attribute {name} {member}"
            if inspect.isroutine(value) and inspect.isfunction(getattr(value, "__func__", value)):
                yield from _arguments(f"{name}.{member}", getattr(kind, member))


def _is_public(kind):
    return kind.__name__ in vypiska.__all__


def facts():
    for module in (vypiska, vypiska.plugin):
        for name in module.__all__:
            value, name = getattr(module, name), f"{module.__name__}.{name}"
            yield f"name {name}"
            if inspect.isclass(value):
                yield from _members(name, value)
            elif inspect.isfunction(value):
                yield from _arguments(name, value)
    root = typer.main.get_command(app)
    for name, command in [("vypiska", root), *commands_in(root)]:
        for each in command.params:
            yield from (f"flag {name} {flag}" for flag in each.opts)
            if each.required:
                yield f"required {name} {each.opts[0]}"
            if each.envvar:
                yield f"variable {name} {each.envvar}"
    for rule in create_app(Path(), None, vypiska.Settings()).url_map.iter_rules():
        path = re.sub(r"<[^>]*>", "*", rule.rule)
        yield from (f"route {method} {path}" for method in rule.methods & {"GET", "POST"})


if __name__ == "__main__":
    print(*sorted(set(facts())), sep="\n")
