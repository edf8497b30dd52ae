"""Checks the values of a TOML document, and names the one that is wrong."""

import json
from collections.abc import Callable
from datetime import time
from pathlib import Path
from typing import Any

from vypiska.errors import suggestion

Reader = Callable[[Any, str], Any]
"""Takes a TOML value and its dotted name; returns the setting's value or raises ValueError."""


def typed(kind: type, wanted: str) -> Reader:
    def read(value: Any, name: str) -> Any:
        if type(value) is not kind:
            raise ValueError(f"{name} must be {wanted}")
        return value

    return read


text = typed(str, "text in quotes")
flag = typed(bool, "true or false")
clock = typed(time, "a time without quotes, such as 19:00:00")
table = typed(dict, "a table")


def at_least(least: int) -> Reader:
    def read(value: Any, name: str) -> int:
        if type(value) is not int or value < least:
            raise ValueError(f"{name} must be a whole number, {least} or more")
        return value

    return read


def among(*options: object) -> Reader:
    def read(value: Any, name: str) -> object:
        if value not in options:
            raise ValueError(f"{name} must be " + " or ".join(map(json.dumps, options)))
        return options[options.index(value)]

    return read


def path_from(folder: Path) -> Reader:
    return lambda value, name: folder / str(text(value, name))


def list_of(read: Reader) -> Reader:
    items = typed(list, "a list in square brackets")
    return lambda value, name: tuple(read(item, f"each of {name}") for item in items(value, name))


def each(read: Reader) -> Reader:
    """A table whose keys the user chooses."""
    return lambda value, name: {
        key: read(item, f"{name}.{key}") for key, item in table(value, name).items()
    }


def section(build: Callable[..., Any], /, **readers: Reader) -> Reader:
    """A table with known keys."""

    def read(value: Any, name: str) -> Any:
        values = {}
        for key, item in table(value, name).items():
            dotted = f"{name}.{key}".lstrip(".")
            if key not in readers:
                raise ValueError(f"{dotted} is not a setting{suggestion(key, list(readers))}")
            values[key] = readers[key](item, dotted)
        return build(**values)

    return read
