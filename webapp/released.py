"""Keeps the import paths of earlier releases working after modules and names have moved.

A program that imports an old path gets the very module or object that now lives at the new one.
Airboss's own code uses only the new paths.
"""

import sys
from collections.abc import Sequence
from importlib import import_module
from importlib.abc import Loader, MetaPathFinder
from importlib.machinery import ModuleSpec, PathFinder, SourceFileLoader
from types import ModuleType
from typing import Any

from webapp.moved import MOVED


def install() -> None:
    sys.meta_path.insert(0, _Finder())


class _Finder(MetaPathFinder):
    def __init__(self) -> None:
        self.lost_names = {_home(old.partition(":")[0]) for old in MOVED if ":" in old}

    def find_spec(
        self, name: str, path: Sequence[str] | None, target: ModuleType | None = None
    ) -> ModuleSpec | None:
        if name not in MOVED and name not in self.lost_names:
            return None
        spec = PathFinder.find_spec(name, path)
        # A folder that holds nothing but stale bytecode is no package.
        if spec is None or spec.origin is None:
            return ModuleSpec(name, _Alias()) if name in MOVED else None
        spec.loader = _Forwarding(name, spec.origin)
        return spec


class _Alias(Loader):
    """For a path at which there is no module any more."""

    def exec_module(self, module: ModuleType) -> None:
        sys.modules[module.__name__] = import_module(MOVED[module.__name__])


class _Forwarding(SourceFileLoader):
    """For a module that has lost some names, or a package that has taken a module's place."""

    def exec_module(self, module: ModuleType) -> None:
        super().exec_module(module)
        vars(module)["__getattr__"] = lambda name: _moved_from(module.__name__, name)


def _home(module: str) -> str:
    return MOVED.get(module, module)


def _moved_from(module: str, name: str) -> Any:
    for old, new in MOVED.items():
        old_module, _, old_name = old.partition(":")
        if old_name == name and _home(old_module) == module:
            new_module, _, new_name = new.partition(":")
            return getattr(import_module(new_module), new_name or name)
    # `from package import module` asks for the attribute before it imports the module.
    folders = vars(sys.modules[module]).get("__path__", [])
    if module in MOVED and not name.startswith("__") and not PathFinder.find_spec(name, folders):
        return getattr(import_module(MOVED[module]), name)
    raise AttributeError(f"module {module!r} has no attribute {name!r}")
