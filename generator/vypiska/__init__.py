"""Generates the reports that Russian exchanges send their member firms.

The names listed in `__all__` are the public interface; the submodules are not.
"""

from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from vypiska.catalogue import FieldInfo, FormInfo, list_fields, list_forms
    from vypiska.demonstration import demo
    from vypiska.errors import DataError, TemplateError, UsageError, VypiskaError
    from vypiska.issue.check import Readiness, check
    from vypiska.issue.editions import Edition, HandOver
    from vypiska.issue.extract import extract, serve_request
    from vypiska.issue.generate import generate
    from vypiska.issue.migration import Migration, migrate
    from vypiska.issue.outcome import Member, Outcome, PackageResult, Status
    from vypiska.issue.standing import OpenRequest, Overview, PackageState, State
    from vypiska.issue.status import status
    from vypiska.load.dumping import dump
    from vypiska.load.loading import TableCount, load_database, load_files
    from vypiska.reports.unsealing import unseal
    from vypiska.settings import SealSettings, Settings, VenueSettings
    from vypiska.settings.dialect import Dialect
    from vypiska.settings.mapping import TableMapping
    from vypiska.simulate.simulation import SimulatedDay, replay_tape, simulate_market

# Imported on first use, so that `vypiska --help` starts at once.
_HOMES = {
    "catalogue": ("FieldInfo", "FormInfo", "list_fields", "list_forms"),
    "demonstration": ("demo",),
    "errors": ("DataError", "TemplateError", "UsageError", "VypiskaError"),
    "issue.check": ("Readiness", "check"),
    "issue.editions": ("Edition", "HandOver"),
    "issue.extract": ("extract", "serve_request"),
    "issue.generate": ("generate",),
    "issue.migration": ("Migration", "migrate"),
    "issue.outcome": ("Member", "Outcome", "PackageResult", "Status"),
    "issue.standing": ("OpenRequest", "Overview", "PackageState", "State"),
    "issue.status": ("status",),
    "load.dumping": ("dump",),
    "load.loading": ("TableCount", "load_database", "load_files"),
    "reports.unsealing": ("unseal",),
    "settings": ("SealSettings", "Settings", "VenueSettings"),
    "settings.dialect": ("Dialect",),
    "settings.mapping": ("TableMapping",),
    "simulate.simulation": ("SimulatedDay", "replay_tape", "simulate_market"),
}

__all__ = [
    "DataError", "Dialect", "Edition", "FieldInfo", "FormInfo", "HandOver", "Member", "Migration",
    "OpenRequest", "Outcome", "Overview", "PackageResult", "PackageState", "Readiness",
    "SealSettings", "Settings", "SimulatedDay", "State", "Status", "TableCount", "TableMapping",
    "TemplateError", "UsageError", "VenueSettings", "VypiskaError", "check", "demo", "dump",
    "extract", "generate", "list_fields", "list_forms", "load_database", "load_files", "migrate",
    "replay_tape", "serve_request", "simulate_market", "status", "unseal",
]  # fmt: skip

if not TYPE_CHECKING:

    def __getattr__(name: str) -> object:
        for module, names in _HOMES.items():
            if name in names:
                return getattr(import_module(f"{__name__}.{module}"), name)
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")


def __dir__() -> list[str]:
    return __all__
