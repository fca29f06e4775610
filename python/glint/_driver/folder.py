"""The private folder of a context: its added files, broadcast values and spill files."""

import importlib
import itertools
import os
import shutil
import sys
import tempfile
from collections.abc import Callable
from pathlib import Path
from urllib.parse import urlsplit

from glint._task import pickling
from glint.files import FOLDER_VARIABLE

_PACKAGES = (".zip", ".egg", ".jar")


class ContextFolder:
    """Only this user can enter it. The JVM removes it if Python is killed."""

    def __init__(self, parent: str | None) -> None:
        if parent is not None:
            os.makedirs(parent, exist_ok=True)
        self.path = Path(tempfile.mkdtemp(prefix="glint-context-", dir=parent)).absolute()
        self._added = self.path / "files"
        self._added.mkdir()
        self._broadcasts = itertools.count()
        #: The URI that each name came from.
        self.files: dict[str, str] = {}
        self.archives: dict[str, str] = {}
        self.modules: list[Path] = []
        os.environ[FOLDER_VARIABLE] = str(self._added)
        sys.path.insert(1, str(self._added))

    def store(self, value: object) -> str:
        path = self.path / f"broadcast-{next(self._broadcasts)}"
        with open(path, "wb") as file:
            pickling.dump(value, file)
        return str(path)

    def add_file(self, location: str, recursive: bool, fetch: Callable[[str, str, bool], object]) -> Path:
        target = self._added / _name(location)
        if self._is_new(target, location):
            fetch(location, str(target), recursive)
            self.files[target.name] = _uri(location)
            importlib.invalidate_caches()
        return target

    def add_module(self, file: Path) -> None:
        self.modules.append(file)
        if file.suffix.lower() in _PACKAGES and str(file) not in sys.path:
            sys.path.insert(1, str(file))

    def add_archive(self, location: str, fetch: Callable[[str, str, bool], object]) -> None:
        """Unpacks it into a folder of its name, or of the name after a ``#``."""
        location, _, alias = location.partition("#")
        target = self._added / _name(alias or location)
        if not self._is_new(target, location):
            return
        with tempfile.TemporaryDirectory(dir=self.path) as scratch:
            archive = os.path.join(scratch, _name(location))
            fetch(location, archive, False)
            if archive.lower().endswith(_PACKAGES):
                shutil.unpack_archive(archive, target, "zip")
            else:
                shutil.unpack_archive(archive, target, filter="data")
        self.archives[target.name] = _uri(location)

    def _is_new(self, target: Path, location: str) -> bool:
        earlier = (self.files | self.archives).get(target.name)
        if earlier not in (None, _uri(location)):
            raise ValueError(f"The name {target.name} is already taken by {earlier}.")
        return earlier is None

    def remove(self) -> None:
        os.environ.pop(FOLDER_VARIABLE, None)
        sys.path[:] = [path for path in sys.path if not str(path).startswith(str(self._added))]
        shutil.rmtree(self.path, ignore_errors=True)


def _uri(location: str) -> str:
    return location if urlsplit(location).scheme else f"file://{os.path.abspath(location)}"


def _name(location: str) -> str:
    name = _uri(location).rstrip("/").rpartition("/")[2]
    if name in ("", ".", ".."):
        raise ValueError(f"{location} names no file.")
    return name
