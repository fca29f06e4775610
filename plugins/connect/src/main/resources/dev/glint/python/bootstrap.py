"""The first code of a worker: reads the package glint_worker from standard input, and runs it."""

import os
import sys
from importlib import import_module
from importlib.machinery import ModuleSpec
from types import ModuleType


class SourceImporter:
    """Imports modules from their text, by paths such as glint_worker/channel.py."""

    def __init__(self, sources: dict[str, bytes]) -> None:
        self.sources = sources

    def path_of(self, name: str) -> str | None:
        stem = name.replace(".", "/")
        return next((path for path in (f"{stem}/__init__.py", f"{stem}.py") if path in self.sources), None)

    def find_spec(self, name: str, path: object = None, target: object = None) -> ModuleSpec | None:
        origin = self.path_of(name)
        if origin is None:
            return None
        return ModuleSpec(name, self, origin=origin, is_package=origin.endswith("/__init__.py"))  # type: ignore[arg-type]

    def create_module(self, spec: ModuleSpec) -> None:
        return None

    def exec_module(self, module: ModuleType) -> None:
        origin = str(self.path_of(module.__name__))
        exec(compile(self.sources[origin], origin, "exec"), module.__dict__)

    def get_source(self, name: str) -> str:
        return self.sources[str(self.path_of(name))].decode()


def read_number() -> int:
    return int.from_bytes(sys.stdin.buffer.read(4), "big")


def read_field() -> bytes:
    return sys.stdin.buffer.read(read_number())


def start() -> None:
    os.dup2(2, 1)  # What users print goes to the log.
    sys.meta_path.insert(0, SourceImporter({read_field().decode(): read_field() for _ in range(read_number())}))
    address = sys.argv[2]
    del sys.argv[1:]
    import_module("glint_worker.process").serve(address)


start()
