"""Locks on what the package caches for a process, which the viewer's threads must use in turn."""

from threading import RLock

DECLARATIONS = RLock()
"""The lock for compiling a template or querying a view: both fill the views' caches."""

VALIDATORS = RLock()
"""The lock for validating a file: each lxml schema has one log of errors."""
