"""Generates the reports that Russian exchanges send their member firms.

The names listed in `__all__` are the public interface; the submodules are not.
"""

import lazy_loader

# They are declared in __init__.pyi, and imported on first use so that `--help` starts at once.
__getattr__, __dir__, __all__ = lazy_loader.attach_stub(__name__, __file__)
