"""PySpark's Spark Connect session, with what a classic one has besides: a context, and RDDs."""

from __future__ import annotations

import functools
import os
from collections.abc import Callable
from typing import Any

from pyspark.sql import functions
from pyspark.sql.connect.client import DefaultChannelBuilder
from pyspark.sql.connect.dataframe import DataFrame
from pyspark.sql.connect.session import PySparkSession
from pyspark.sql.connect.session import SparkSession as Client
from pyspark.storagelevel import StorageLevel as PySparkLevel

from glint.context import SparkContext
from glint.rdd import RDD
from glint.sql import _frames, session
from glint.sql._reader import Reader
from glint.storagelevel import StorageLevel

#: While it is set, PySpark's functions build Spark Connect's columns.
_CONNECT_MODE = "SPARK_CONNECT_MODE_ENABLED"


def remote(url: str, settings: dict[str, str]) -> Any:
    os.environ[_CONNECT_MODE] = "1"
    return Client.builder.config(map=settings).remote(url).getOrCreate()


class _LoopbackChannel(DefaultChannelBuilder):  # type: ignore[misc]
    """Goes straight to 127.0.0.1, so that neither a proxy nor a listener on ::1 gets the token."""

    def __init__(self, port: int, token: str) -> None:
        super().__init__(f"sc://127.0.0.1:{port}", [("grpc.enable_http_proxy", 0)])
        self._secret = token

    def metadata(self) -> list[tuple[str, str]]:
        return [("authorization", f"Bearer {self._secret}")]

    def toChannel(self) -> Any:
        return self._insecure_channel(self.endpoint)


class _JobTags(Client.Hook):  # type: ignore[misc]
    """Tags each query with its thread's job group and job tags, by which the context cancels it."""

    def __init__(self, owner: LocalSession) -> None:
        self._context = owner.sparkContext

    def on_execute_plan(self, request: Any) -> Any:
        request.tags.extend(self._context._query_tags())
        return request


class LocalSession(session.SparkSession, Client):  # type: ignore[misc]
    """A session of the server in the context's JVM."""

    _server: tuple[int, str]

    @classmethod
    def _connect(cls, context: SparkContext, port: int, token: str) -> LocalSession:
        self = object.__new__(cls)
        self.sparkContext = context
        self._server = port, token
        Client.__init__(self, _LoopbackChannel(port, token), hook_factories=[_JobTags])
        # A server that does not answer has ended, and would be waited for in vain.
        self.client.set_retry_policies([])
        self.release_session_on_close = False
        os.environ[_CONNECT_MODE] = "1"
        context._attach(self)
        return self

    def _activate(self) -> None:
        if session.SparkSession.getActiveSession() is None:
            session.SparkSession._active = self
            Client._set_default_and_active_session(self)

    def _configure(self, settings: dict[str, str]) -> None:
        if settings:
            Client.builder.config(map=settings)._apply_options(self)

    @property
    def read(self) -> Reader:
        return Reader(self)

    def newSession(self) -> LocalSession:
        """A session with its own settings and temporary views, and the same context and tables."""
        return self._connect(self.sparkContext, *self._server)

    def createDataFrame(
        self, data: Any, schema: Any = None, samplingRatio: float | None = None, verifySchema: bool | None = None
    ) -> Any:
        """As in PySpark. The elements of an RDD are converted in the workers."""
        if isinstance(data, RDD):
            return _frames.from_rdd(self, data, schema, samplingRatio, verifySchema is not False)
        return Client.createDataFrame(self, data, schema)

    def stop(self) -> None:
        """Stops the context, and with it the server and all its sessions."""
        self.sparkContext.stop()

    def _disconnect(self) -> None:
        Client.stop(self)
        os.environ.pop(_CONNECT_MODE, None)

    def __enter__(self) -> LocalSession:
        return self

    def __exit__(self, *_: object) -> None:
        self.stop()


def _rdd(frame: DataFrame) -> RDD[Any]:
    if "_rdd" not in vars(frame):
        frame._rdd = _frames.to_rdd(frame)
    rows: RDD[Any] = frame._rdd
    return rows


def _to_json(frame: DataFrame, use_unicode: bool = True) -> RDD[Any]:
    texts = _rdd(frame.select(functions.to_json(functions.struct("*")))).keys()
    return texts if use_unicode else texts.map(str.encode)


def _for_local_frames(name: str, method: Callable[..., Any]) -> Callable[..., Any]:
    """``method`` for the DataFrames of a ``LocalSession``, and PySpark's own for any other."""
    member = vars(DataFrame).get(name, lambda frame, *_: frame.__getattr__(name))
    own = getattr(member, "fget", member)

    @functools.wraps(own)
    def choose(frame: DataFrame, *args: Any, **kwargs: Any) -> Any:
        return (method if isinstance(frame.sparkSession, LocalSession) else own)(frame, *args, **kwargs)

    return choose


def _persist(frame: DataFrame, storageLevel: object = StorageLevel.MEMORY_AND_DISK_DESER) -> Any:
    return _own_persist(frame, PySparkLevel(*StorageLevel._of(storageLevel)._flags()))


def _get_or_create(builder: Any) -> Any:
    """A library that asks PySpark's builder gets the running session."""
    if session.SparkSession.getActiveSession() is None:
        return _own_get_or_create(builder)
    return session.Builder().config(map=builder._options).getOrCreate()


_own_get_or_create, PySparkSession.Builder.getOrCreate = PySparkSession.Builder.getOrCreate, _get_or_create

# PySpark's methods name the class DataFrame itself when they make a new one, so a subclass would not last.
_own_persist, DataFrame.persist = DataFrame.persist, _persist
DataFrame.rdd = property(_for_local_frames("rdd", _rdd))
DataFrame.toJSON = _for_local_frames("toJSON", _to_json)
DataFrame.foreach = _for_local_frames("foreach", lambda frame, f: _rdd(frame).foreach(f))
DataFrame.foreachPartition = _for_local_frames("foreachPartition", lambda frame, f: _rdd(frame).foreachPartition(f))
