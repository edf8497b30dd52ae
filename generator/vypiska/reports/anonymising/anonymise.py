"""The function `anonymise`, which writes reports again with no firm's or person's data."""

import os
import re
import secrets
import zipfile
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from datetime import date, timedelta
from itertools import count, islice
from pathlib import Path

from vypiska.errors import ArgumentError, DataError, UsageError
from vypiska.plugin.declaration import NameParts, Venue
from vypiska.plugin.form_files import parsed_template_of
from vypiska.readers import checked
from vypiska.reports.anonymising.pseudonyms import Pseudonyms
from vypiska.reports.anonymising.rewriter import Rewriter
from vypiska.reports.atomic_write import new_folder
from vypiska.reports.documents import Bundle, find_files
from vypiska.reports.layouts import layout_of
from vypiska.reports.recognition import Recognised, recognise
from vypiska.settings import Settings

_SHORTEST_KEY = 16
_LONGEST_SHIFT = 36_500
_MOEX_ID_LENGTH = 12
_PIECES_AT_ONCE = 2000


@dataclass(frozen=True, kw_only=True)
class Anonymised:
    """The result of `anonymise`.

    Attributes:
        paths: The archives and files that were written.
        warnings: Each field or element that was dropped, and why.
    """

    paths: list[Path]
    warnings: list[str] = field(default_factory=list)


@checked
def anonymise(
    *paths: str | os.PathLike[str],
    out: str | os.PathLike[str],
    key: str | None = None,
    shift_days: int = 0,
    settings: Settings | None = None,
) -> Anonymised:
    """Writes reports again, with other firms, accounts, clients, names, comments and numbers.

    Prices, sizes, instruments and times stay. If any file cannot be read, nothing is written.

    Args:
        *paths: Files, archives and folders, of any venue.
        out: A new or empty folder. The files go to `out/VENUE/DAY/FIRM/`.
        key: A secret of 16 characters or more, which gives the same replacements each time. By
            default it is random.
        shift_days: By how many days every date moves on, or back if negative.
        settings: The overrides, the CSV dialect and the keys for sealed files.

    Returns:
        The paths written, and what was dropped.

    Raises:
        UsageError: `out` is taken, or an argument cannot be used.
        DataError: A file is not a known report, or cannot be read.
    """
    target, settings = Path(out), settings or Settings()
    if key is not None and len(key) < _SHORTEST_KEY:
        raise UsageError(f"the key is too short to be a secret: give {_SHORTEST_KEY} characters")
    if abs(shift_days) > _LONGEST_SHIFT:
        raise ArgumentError("`shift_days` is more than a century")
    bundles = find_files(paths).bundles
    secret = key.encode(errors="replace") if key else secrets.token_bytes(32)
    rewriter = Rewriter(Pseudonyms(secret), timedelta(shift_days))
    with new_folder(target) as built:
        written = [p for each in bundles for p in _Bundle(each, rewriter, built, settings).write()]
    return Anonymised(
        paths=[target / p.relative_to(built) for p in written], warnings=list(rewriter.dropped)
    )


@dataclass
class _Bundle:
    """Writes one archive, or one folder's loose files. Names are rebuilt: they may be private."""

    bundle: Bundle
    rewriter: Rewriter
    root: Path
    settings: Settings

    def write(self) -> list[Path]:
        with self.bundle.opened(self.settings) as documents:
            items = [recognise(document, self.settings) for document in documents]
            names = [self._name(item, number) for number, item in enumerate(items, 1)]
            if self.bundle.loose:
                paths = []
                for item, name in zip(items, names, strict=True):
                    # A file with no firm in its name goes with those that it came with.
                    paths.append(self._free_path([item] if self._firm(item) else items, name))
                    with paths[-1].open("xb") as file:
                        file.writelines(self._bytes(item))
                return paths
            if not items:
                raise DataError(f"{self.bundle.path}: holds no report")
            path = self._free_path(items, self._archive_name(items, names[0]))
            with zipfile.ZipFile(path, "x") as archive:
                for item, name in zip(items, names, strict=True):
                    info = zipfile.ZipInfo(name)
                    info.compress_type = zipfile.ZIP_DEFLATED
                    with archive.open(info, "w", force_zip64=True) as member:
                        member.writelines(self._bytes(item))
            return [path]

    def _bytes(self, item: Recognised) -> Iterable[bytes]:
        venue, form, day = item.layout.venue, item.layout.form, self._day(item)
        if day and layout_of(venue, form, day, self.settings).schema is not item.layout.schema:
            raise DataError(
                f"{item.document.place}: {form.code} has another format on {day}; shift less"
            )
        source = parsed_template_of(venue, form, day or date.max, self.settings).source
        wording = " ".join([source, *form.title, *venue.sender_name])
        pieces = self.rewriter.text_of(item, wording)
        while batch := list(islice(pieces, _PIECES_AT_ONCE)):
            yield item.layout.syntax.encode("".join(batch))

    def _day(self, item: Recognised) -> date | None:
        return item.parsed_name.day and item.parsed_name.day + self.rewriter.shift

    def _firm(self, item: Recognised) -> str | None:
        """Returns the pseudonym of as much of the firm's id as the file's name has."""
        named, code = item.parsed_name, self.rewriter.pseudonyms.code
        if named.firm_id and len(named.firm_id) == named.firm_width and named.firm_id[2:].isdigit():
            return code(named.firm_id.ljust(_MOEX_ID_LENGTH, "0"))[: named.firm_width]
        return named.firm_id and code(named.firm_id)

    def _name(self, item: Recognised, number: int) -> str:
        form, named = item.layout.form, item.parsed_name
        if item.is_misnamed:
            return f"{form.code}-{number}{form.syntax.suffix}"
        return item.layout.venue.names.of_file(
            NameParts(
                label=named.label or "",
                firm_id=self._firm(item) or "",
                day=self._day(item) or date.min,
                form=form,
                number=int(named.number or 0),
                volume=int(named.volume),
                volumes=int(named.volumes),
                section=named.section and self.rewriter.pseudonyms.code(named.section),
                number_digits=len(named.number or ""),
            )
        )

    def _archive_name(self, items: Sequence[Recognised], first_name: str) -> str:
        stem = self.bundle.path.name.partition(".zip")[0].removesuffix(".p7s")
        if stem == items[0].document.name:
            return f"{first_name}.zip"
        known = {it.parsed_name.firm_id or "": self._firm(it) or "" for it in items}
        known.pop("", None)
        return f"{self.rewriter.free_text(stem, _label_words(items[0].layout.venue), known)}.zip"

    def _free_path(self, items: Sequence[Recognised], name: str) -> Path:
        """Returns a path that no other file has, in the folder of its venue, day and firm."""
        day = max(filter(None, map(self._day, items)), default="undated")
        firm = next(filter(None, map(self._firm, items)), "market")
        folder = self.root / items[0].layout.venue.key / str(day)
        paths = (folder / f"{firm}{f'-{n}' * (n > 1)}" / name for n in count(1))
        path = next(path for path in paths if not path.exists())
        path.parent.mkdir(parents=True, exist_ok=True)
        return path


def _label_words(venue: Venue) -> set[str]:
    """Returns the words of the names that a venue gives its archives."""
    labels = [
        *(package.label for package in venue.packages),
        venue.mailing_label or "",
        *venue.forms,
    ]
    if extracts := venue.extracts:
        labels += [
            extracts.label(r, [market], date.min, date.min, None) for r, market in extracts.forms
        ]
    return {"correction", *map(str, range(100)), *re.findall(r"[^\W_]+", " ".join(labels))}
