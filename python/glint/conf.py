"""The settings of a context."""

from __future__ import annotations

import json
import os
from collections.abc import Iterable
from typing import overload

#: Holds, as JSON, the settings that ``glint python`` was given for its script.
DEFAULTS_VARIABLE = "GLINT_PYTHON_CONF"


class SparkConf:
    """Settings by name, as text. A context takes a copy when it starts."""

    def __init__(self, loadDefaults: bool = True) -> None:
        defaults = os.environ.get(DEFAULTS_VARIABLE) if loadDefaults else None
        self._settings: dict[str, str] = json.loads(defaults) if defaults else {}

    def set(self, key: str, value: object) -> SparkConf:
        self._settings[key] = str(value)
        return self

    def setIfMissing(self, key: str, value: object) -> SparkConf:
        return self if self.contains(key) else self.set(key, value)

    def setAll(self, pairs: Iterable[tuple[str, object]]) -> SparkConf:
        for key, value in pairs:
            self.set(key, value)
        return self

    def setMaster(self, value: str) -> SparkConf:
        return self.set("spark.master", value)

    def setAppName(self, value: str) -> SparkConf:
        return self.set("spark.app.name", value)

    def setSparkHome(self, value: str) -> SparkConf:
        return self.set("spark.home", value)

    def setExecutorEnv(
        self,
        key: str | None = None,
        value: str | None = None,
        pairs: Iterable[tuple[str, str]] | None = None,
    ) -> SparkConf:
        """Sets environment variables for the workers: either one, or several ``pairs``."""
        if (key is None) == (pairs is None):
            raise ValueError("Give either a key and a value, or pairs.")
        variables = [(key, value)] if pairs is None else pairs
        return self.setAll((f"spark.executorEnv.{name}", text) for name, text in variables)

    @overload
    def get(self, key: str, defaultValue: str) -> str: ...
    @overload
    def get(self, key: str, defaultValue: None = None) -> str | None: ...
    def get(self, key: str, defaultValue: str | None = None) -> str | None:
        return self._settings.get(key, defaultValue)

    def getAll(self) -> list[tuple[str, str]]:
        return list(self._settings.items())

    def contains(self, key: str) -> bool:
        return key in self._settings

    def toDebugString(self) -> str:
        return "\n".join(f"{key}={value}" for key, value in self._settings.items())
