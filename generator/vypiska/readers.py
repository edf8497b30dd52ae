"""Checks what a user gives against the type that is declared for it, and converts it.

This serves the arguments of public functions, the fields of settings and the TOML files alike.
"""

import inspect
import json
import operator
import os
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import MISSING, fields, is_dataclass
from datetime import date, datetime, time
from enum import StrEnum
from functools import wraps
from pathlib import Path
from types import NoneType, UnionType
from typing import IO, Annotated, Any, Literal, ParamSpec, TypeVar, Union, get_args, get_origin

from vypiska.errors import ArgumentError, UsageError, suggestion
from vypiska.moments import parse_date, parse_moment, parse_time

P = ParamSpec("P")
R = TypeVar("R")

Reader = Callable[[Any, str], Any]
"""Takes a value and its name; returns the value to use or raises ValueError.

In `Annotated[type, reader]` it stands in for the type's own check.
"""

_LARGEST = 10**18 - 1
_MOMENTS = {date: parse_date, datetime: parse_moment, time: parse_time}


def whole(least: int, most: int = _LARGEST) -> Reader:
    """Returns a reader of whole numbers between two bounds, which are allowed too."""

    def read_whole(value: Any, name: str) -> int:
        is_whole = hasattr(value, "__index__") and not isinstance(value, bool)
        if is_whole and least <= value <= most:
            return operator.index(value)
        if most < _LARGEST or (is_whole and value > most):
            raise ValueError(f"{name} must be a whole number from {least} to {most}")
        raise ValueError(f"{name} must be a whole number, {least} or more")

    return read_whole


def _seconds(value: Any, name: str) -> float:
    if type(value) not in (int, float) or not 0 < value < 10**9:
        raise ValueError(f"{name} must be a number of seconds above zero")
    return value  # type: ignore[no-any-return]


Count = Annotated[int, whole(0)]
Positive = Annotated[int, whole(1)]
Seconds = Annotated[float, _seconds]


def checked(function: Callable[P, R]) -> Callable[P, R]:
    """Makes a public function check and convert its arguments by their annotations."""
    signature = inspect.signature(function)

    @wraps(function)
    def call(*args: P.args, **kwargs: P.kwargs) -> R:
        bound = signature.bind(*args, **kwargs)
        for name, value in bound.arguments.items():
            kind: Any = signature.parameters[name].annotation
            if signature.parameters[name].kind is inspect.Parameter.VAR_POSITIONAL:
                kind = Sequence[kind]
            try:
                bound.arguments[name] = read(kind, value, f"`{name}`")
            except ValueError as error:
                raise ArgumentError(str(error)) from None
        return function(*bound.args, **bound.kwargs)

    return call


class CheckedFields:
    """Makes a frozen dataclass check and convert its fields by their annotations."""

    def __post_init__(self: Any) -> None:
        try:
            for field in fields(self):
                value = read(field.type, getattr(self, field.name), field.name)
                object.__setattr__(self, field.name, value)
        except ValueError as error:
            raise UsageError(f"{type(self).__name__}: {error}") from None


def read(kind: Any, value: Any, name: str = "", folder: Path = Path()) -> Any:
    """Returns `value` as the type `kind`, or raises a ValueError that calls it `name`.

    A dict becomes a dataclass, text a date or a path, and one item a sequence of one. A relative
    `Path` is taken from `folder`.
    """
    origin, parts = get_origin(kind) or kind, get_args(kind)
    if origin is Annotated:
        return parts[1](value, name)
    if origin in (Union, UnionType):
        return _one_of(parts, value, name, folder)
    if origin in (tuple, Sequence):
        is_many = isinstance(value, Iterable) and not isinstance(value, str | bytes | Mapping)
        if not is_many:
            return () if value is None else (read(parts[0], value, name, folder),)
        return tuple(read(parts[0], item, f"each of {name}", folder) for item in value)
    if origin is Mapping:
        _require(isinstance(value, Mapping), name, "a table")
        return {key: read(parts[1], item, f"{name}.{key}", folder) for key, item in value.items()}
    if is_dataclass(origin):
        return value if isinstance(value, kind) else _record(kind, value, name, folder)
    if origin is Literal:
        return _among(parts, value, name)
    if origin in _MOMENTS:
        return _moment(origin, value, name)
    if origin in (Path, os.PathLike):
        _require(isinstance(value, str | os.PathLike) and "\0" not in str(value), name, "a path")
        return folder / value if origin is Path else value
    if origin is int:
        return whole(-_LARGEST)(value, name)
    if origin is bool:
        _require(value in (True, False, None), name, "true or false")
        return bool(value)
    if issubclass(origin, StrEnum):
        return _among(list(origin), value.lower() if isinstance(value, str) else value, name)
    if origin is IO:
        _require(hasattr(value, "write"), name, "a text stream")
    else:
        _require(isinstance(value, origin), name, "text in quotes" if kind is str else "a function")
    return value


def _require(holds: bool, name: str, wanted: str) -> None:
    if not holds:
        raise ValueError(f"{name} must be {wanted}")


def _one_of(kinds: Sequence[Any], value: Any, name: str, folder: Path) -> Any:
    """Reads a value as the first type that it fits. If it fits none, the first type says why."""
    if value is None and NoneType in kinds:
        return None
    # `str | PathLike` is read as a path alone, so that its error asks for a path and not for text.
    is_path = any(get_origin(kind) is os.PathLike for kind in kinds)
    errors = []
    for kind in (kind for kind in kinds if kind is not NoneType and not (is_path and kind is str)):
        try:
            return read(kind, value, name, folder)
        except ValueError as error:
            errors.append(error)
    raise errors[0]


def _among(options: Sequence[Any], value: Any, name: str) -> Any:
    _require(value in options, name, " or ".join(map(json.dumps, options)))
    return options[options.index(value)]


def _moment(kind: type, value: Any, name: str) -> Any:
    """Reads a date, a time or both as the command line does. A day may be given as its midnight."""
    if isinstance(value, kind) and not (kind is date and isinstance(value, datetime)):
        return value
    try:
        return _MOMENTS[kind](str(value).strip())
    except ValueError as error:
        raise ValueError(f"{name}: {str(value)!r} {error}") from None


def _record(kind: Any, table: Any, name: str, folder: Path) -> Any:
    """Builds a dataclass from a table of its fields."""
    _require(isinstance(table, Mapping), name, f"a table, or a {kind.__name__}")
    known, values = {field.name: field for field in fields(kind)}, {}
    for key, value in table.items():
        dotted = f"{name}.{key}".lstrip(".")
        if key not in known:
            raise ValueError(f"{dotted} is not a setting{suggestion(key, list(known))}")
        values[key] = read(known[key].type, value, dotted, folder)
    for key, field in known.items():
        if key not in values and field.default is MISSING and field.default_factory is MISSING:
            raise ValueError(f"{name or 'the file'} must have {key}")
    try:
        return kind(**values)
    except UsageError as error:
        raise ValueError(f"{name}: {error}") from None
