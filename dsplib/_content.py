"""Finds the modules that hold explorers and exercises: the book's, and a lecturer's own.

A content folder has the sub-folders `explorers` and `exercises`. The book is one, and the variable DSPLIB_CONTENT names
more. All the modules of one kind join one package, so that each can import another as `from .roc import ...`. That
package's own folder inside dsplib is searched too, and is where the browser's archive has them all.
"""

import os
import pkgutil
import sys
from importlib import import_module
from pathlib import Path
from types import ModuleType
from typing import Literal, TypeAlias

from ._errors import DSPError

Kind: TypeAlias = Literal["explorers", "exercises"]
PACKAGES: dict[Kind, str] = {"explorers": "dsplib.explorers.catalogue", "exercises": "dsplib.exercises.bank"}

_LIBRARY = Path(__file__).resolve().parent
_PACKED_BOOK = _LIBRARY / "_book"

IN_CHECKOUT = not _PACKED_BOOK.is_dir()
BOOK = _LIBRARY.parent if IN_CHECKOUT else _PACKED_BOOK
"""The folder that holds book/ and notebooks/: the checkout, or the copy that a wheel carries."""


def own_folders() -> list[Path]:
    """Return the content folders that DSPLIB_CONTENT names. They are separated as in PATH."""
    names = [name for name in os.environ.get("DSPLIB_CONTENT", "").split(os.pathsep) if name]
    found = [Path(name).expanduser().resolve() for name in names]
    for folder in found:
        if not any((folder / kind).is_dir() for kind in PACKAGES):
            raise DSPError(f"DSPLIB_CONTENT names {folder}, but there is no folder 'explorers' or 'exercises' in it")
    return found


def search_path(kind: Kind) -> list[str]:
    """Return the folders that make up the package of this `kind`."""
    engine, _, name = PACKAGES[kind].rpartition(".")
    inside_library = Path(import_module(engine).__path__[0], name).resolve()
    outside = [content / kind for content in (BOOK / "book", *own_folders())]
    folders = [*filter(Path.is_dir, outside), inside_library]
    return list(dict.fromkeys(map(str, folders)))


def _folder_of_each_module(kind: Kind) -> dict[str, str]:
    """Python would take the first of two modules with one name, and hide the other in silence."""
    found: dict[str, str] = {}
    for folder in import_module(PACKAGES[kind]).__path__:
        for module in pkgutil.iter_modules([folder]):
            if module.name in found:
                places = f"{found[module.name]} and {folder}"
                raise DSPError(f"two modules of {kind} are called {module.name}.py, in {places}: rename your own")
            found[module.name] = folder
    return found


def names(kind: Kind) -> list[str]:
    """Return the names of the modules, with hyphens, less the helpers, whose names begin with an underscore."""
    return sorted(module.replace("_", "-") for module in _folder_of_each_module(kind) if not module.startswith("_"))


def load(kind: Kind, name: str) -> ModuleType | None:
    """Import the one module called `name`, such as `pole-zero` for pole_zero.py. Return None if there is none."""
    module = name.replace("-", "_")
    full_name = f"{PACKAGES[kind]}.{module}"
    if full_name in sys.modules or module in _folder_of_each_module(kind):
        return import_module(full_name)
    return None


def is_of_the_book(module_name: str) -> bool:
    """Say whether an imported module is one of the book's own, and not a lecturer's."""
    file = getattr(sys.modules.get(module_name), "__file__", None)
    return file is not None and Path(file).resolve().is_relative_to((BOOK / "book").resolve())


def is_content(module_name: str) -> bool:
    """Say whether a module is one of these, which every host can import, rather than a notebook's cell."""
    return module_name.startswith(tuple(f"{package}." for package in PACKAGES.values()))
