"""Chooses the command line's language, and translates the help and the parser's refusals."""

import os
import re
import tomllib
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from itertools import pairwise
from pathlib import Path
from typing import Any

import typer
from typer.core import TyperCommand, TyperGroup

from vypiska import translation
from vypiska.errors import UsageError
from vypiska.translation import gettext, translated

# Typer has its own copy of Click in some versions, so the class has no one name.
_ParserError: Any = typer.BadParameter.__mro__[1]
_PARSER_WORDS = re.compile(
    r"^(?:Usage|Arguments|Options|Commands)(?=:)"
    r"|(?<=[\[ ])(?:required(?=\])|(?:default|env\s+var)(?=:\s))"
    r"|Show\s+this\s+message\s+and\s+exit\.",
    re.MULTILINE,
)


def choose(arguments: Sequence[str]) -> None:
    """Takes the language from the environment, or else from the settings' `ui_lang`."""
    code = os.environ.get(translation.VARIABLE, "").lower()
    if code and code not in translation.LANGUAGES:
        raise UsageError(f"{translation.VARIABLE} is en or ru, not {code!r}")
    translation.chosen.set(code or _of_settings(arguments))


def _of_settings(arguments: Sequence[str]) -> str | None:
    """Reads the one setting. The help needs it before any argument has been parsed."""
    words = [part for word in arguments for part in word.split("=", 1)]
    named = [path for flag, path in pairwise(words) if flag == "--config"]
    path = Path(named[-1] if named else os.environ.get("VYPISKA_CONFIG", "vypiska.toml"))
    # The command itself says what is wrong with the file.
    with suppress(OSError, ValueError):
        code = str(tomllib.loads(path.read_text("utf-8-sig")).get("ui_lang")).lower()
        return code if code in translation.LANGUAGES else None
    return None


def _help_of(command: Any, context: Any, usual: Any) -> str:
    for part in (command, *command.params, *getattr(command, "commands", {}).values()):
        part.help = part.help and gettext(part.help)
    command.epilog = command.epilog and translated(command.epilog)
    return _PARSER_WORDS.sub(lambda found: gettext(" ".join(found[0].split())), usual(context))


class Command(TyperCommand):
    """A command whose help is in the user's language."""

    def get_help(self, ctx: Any) -> str:
        return _help_of(self, ctx, super().get_help)


class Group(TyperGroup):
    """A group of commands whose help and refusals are in the user's language."""

    def get_help(self, ctx: Any) -> str:
        return _help_of(self, ctx, super().get_help)

    def parse_args(self, ctx: Any, args: list[str]) -> list[str]:
        with _own_refusals():
            return super().parse_args(ctx, args)

    def invoke(self, ctx: Any) -> Any:
        with _own_refusals():
            return super().invoke(ctx)


@contextmanager
def _own_refusals() -> Iterator[None]:
    """Turns the parser's refusal, which it would print in English, into one of ours."""
    try:
        yield
    except _ParserError as error:
        if translation.language() == "en" or type(error).__name__ == "NoArgsIsHelpError":
            raise
        command = error.ctx.command_path if error.ctx else "vypiska"
        raise UsageError(f"{error.format_message()}\nsee `{command} --help`") from None
