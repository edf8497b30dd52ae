"""What the rest of the package caches for a process, and the viewer's threads must not share."""

from threading import RLock

DECLARATIONS = RLock()
"""Held while a template is compiled or a view is queried: both fill the views' caches."""

VALIDATORS = RLock()
"""Held while a file is validated: each lxml schema has one log of errors."""
