"""The way in to DataFrames. This module loads no part of PySpark."""

from __future__ import annotations

import enum
import importlib
import os
import threading
from collections.abc import Mapping
from concurrent.futures import ThreadPoolExecutor
from typing import TYPE_CHECKING, Any, ClassVar

from glint.conf import SparkConf
from glint.context import SparkContext
from glint.errors import GlintError, UnsupportedError

if TYPE_CHECKING:
    from pyspark.sql.connect.session import SparkSession as _Client
else:
    _Client = object


class Builder:
    """Collects the settings of a session."""

    _lock = threading.RLock()

    def __init__(self) -> None:
        self._settings: dict[str, str] = {}

    def config(
        self,
        key: str | None = None,
        value: object = None,
        conf: SparkConf | None = None,
        *,
        map: Mapping[str, object] | None = None,
    ) -> Builder:
        """Adds one setting, those of a ``conf``, or those of a ``map``."""
        given = dict(conf.getAll() if conf else ()) | dict(map or {}) | ({} if key is None else {key: value})
        for name, setting in given.items():
            plain = setting.value if isinstance(setting, enum.Enum) else setting
            self._settings[name] = str(plain).lower() if isinstance(plain, bool) else str(plain)
        return self

    def appName(self, name: str) -> Builder:
        return self.config("spark.app.name", name)

    def master(self, master: str) -> Builder:
        return self.config("spark.master", master)

    def remote(self, url: str = "sc://localhost") -> Builder:
        """Connects to a running server, as PySpark does. Such a session has no RDDs."""
        return self.config("spark.remote", url) if url.startswith("sc:") else self.master(url)

    def enableHiveSupport(self) -> Builder:
        raise UnsupportedError("Hive")

    def getOrCreate(self) -> SparkSession:
        """The active session, given these settings. If there is none, one is made, and its context too."""
        with self._lock:
            session = SparkSession.getActiveSession()
            if session is None:
                return self.create()
            session._configure(self._settings)
            return session

    def create(self) -> SparkSession:
        """A session with its own settings and temporary views, on the one context."""
        url = self._settings.get("spark.remote")
        if url is None and "spark.master" not in self._settings and SparkContext._active_spark_context is None:
            url = os.environ.get("SPARK_REMOTE")
        session: SparkSession
        if url:
            session = _import_client().remote(url, self._settings)
            return session
        with ThreadPoolExecutor(1) as pool:
            server = pool.submit(self._serve)
            client = _import_client()
        session = client.LocalSession._connect(*server.result())
        session._configure(self._settings)
        session._activate()
        return session

    def _serve(self) -> tuple[SparkContext, int, str]:
        """The context, and its server's port and token. A server that is running keeps its own."""
        context = SparkContext.getOrCreate(SparkConf().setAll(self._settings.items()))
        return context, *context._gateway.call("serve", self._settings, os.urandom(32).hex())


def _import_client() -> Any:
    try:
        return importlib.import_module("glint.sql._client")
    except ImportError as error:
        raise ImportError(f"DataFrames need PySpark: pip install 'pyspark[connect]'. {error}") from error


class _NewBuilder:
    def __get__(self, instance: object, owner: type) -> Builder:
        return Builder()


class SparkSession(_Client):  # type: ignore[misc,unused-ignore]
    """PySpark's Spark Connect session, on a server in the JVM of its ``sparkContext``. Get one from ``builder``."""

    Builder = Builder
    builder = _NewBuilder()

    _active: ClassVar[SparkSession | None] = None

    def __new__(cls, sparkContext: SparkContext | None = None, *args: object, **kwargs: object) -> SparkSession:
        """``SparkSession(sc)`` gives the active session, as ``builder.getOrCreate()`` does."""
        return cls.builder.getOrCreate()

    def __init__(self, *args: object, **kwargs: object) -> None:
        pass

    @classmethod
    def getActiveSession(cls) -> SparkSession | None:
        session = SparkSession._active
        return session if session is not None and session.sparkContext._gateway.is_open else None

    @classmethod
    def active(cls) -> SparkSession:
        if (session := cls.getActiveSession()) is None:
            raise GlintError("There is no session. Start one with SparkSession.builder.getOrCreate().")
        return session

    sparkContext: SparkContext
