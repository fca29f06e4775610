"""The way in to RDDs."""

from __future__ import annotations

import atexit
import builtins
import getpass
import os
import sys
import threading
import time
from collections.abc import Callable, Iterable, Sequence, Sized
from functools import partial
from typing import TYPE_CHECKING, Any, ClassVar, NoReturn, TypeVar

from glint._driver import actions, hadoop, keyed, launch
from glint._driver.folder import ContextFolder
from glint._driver.gateway import Gateway
from glint._driver.lineage import Node, Pipeline
from glint._task import pickling
from glint._task.worker import Setup
from glint.accumulators import Accumulator, AccumulatorParam, AccumulatorRegistry
from glint.broadcast import Broadcast
from glint.conf import SparkConf
from glint.errors import GlintError, UnsupportedError
from glint.rdd import RDD, Path, unsupported
from glint.taskcontext import TaskContext
from glint.threads import local_properties

if TYPE_CHECKING:
    from glint.sql._client import LocalSession

T = TypeVar("T")
U = TypeVar("U")

_GROUP = "spark.jobGroup.id"
_DESCRIPTION = "spark.job.description"
_TAGS = "spark.job.tags"
_MAX_BATCH = 1024


class SparkContext:
    """Makes RDDs, and owns the JVM and the workers that compute them. A process has one at a time."""

    _active_spark_context: ClassVar[SparkContext | None] = None
    _lock: ClassVar[threading.RLock] = threading.RLock()
    _system_properties: ClassVar[dict[str, str]] = {}

    uiWebUrl = None

    def __init__(
        self,
        master: str | None = None,
        appName: str | None = None,
        sparkHome: str | None = None,
        pyFiles: Iterable[str] | None = None,
        environment: dict[str, str] | None = None,
        batchSize: int = 0,
        serializer: object = None,
        conf: SparkConf | None = None,
    ) -> None:
        """Starts the JVM. ``serializer`` has no effect: elements are always pickled."""
        if TaskContext.get() is not None:
            raise GlintError("A SparkContext can be made only on the driver, not inside a task.")
        self._conf = SparkConf().setAll(self._system_properties.items()).setAll(conf.getAll() if conf else ())
        self._conf.setExecutorEnv(pairs=(environment or {}).items())
        self.master = master or self._conf.get("spark.master", "local[*]")
        self.appName = appName or self._conf.get("spark.app.name", "glint")
        self.sparkHome = sparkHome
        self.startTime = int(time.time() * 1000)
        self.applicationId = f"local-{self.startTime}"
        self._conf.setMaster(self.master).setAppName(self.appName)
        if self.master.partition("[")[0] != "local":
            raise UnsupportedError(f"the master {self.master} from Python; use local, local[n] or local[*]")
        self._batch_size = batchSize if batchSize > 0 else _MAX_BATCH
        self._worker_memory = launch.bytes_of(self._conf, "spark.python.worker.memory", "512m")
        self._sessions: list[LocalSession] = []
        self._start()
        for file in *(pyFiles or ()), *self._listed("spark.submit.pyFiles"):
            self.addPyFile(file)
        for file in self._listed("spark.files"):
            self.addFile(file)

    def _start(self) -> None:
        with self._lock:
            if SparkContext._active_spark_context is not None:
                raise ValueError(f"{self._active_spark_context} is running. Stop it, or use getOrCreate.")
            self._folder = ContextFolder(self._conf.get("glint.temp.dir"))
            try:
                self._gateway = Gateway(launch.start_jvm(self._conf))
            except BaseException:
                self._folder.remove()
                raise
            self._accumulators = AccumulatorRegistry(partial(self._gateway.call, "accumulatorUpdates"))
            self._pid = os.getpid()
            SparkContext._active_spark_context = self
            atexit.register(self.stop)
            try:
                started = self._gateway.call("start", dict(self._conf.getAll()), str(self._folder.path))
            except BaseException:
                self.stop()
                raise
        self.version: str = started["version"]
        self.defaultParallelism: int = started["parallelism"]
        self.defaultMinPartitions = min(self.defaultParallelism, 2)

    def _attach(self, session: LocalSession) -> None:
        self._sessions.append(session)
        if self._folder.modules:
            session.addArtifacts(*map(str, self._folder.modules), pyfile=True)

    def _listed(self, key: str) -> list[str]:
        return [item for item in self._conf.get(key, "").split(",") if item]

    def _setup(self) -> Setup:
        added = len(self._folder.files) + len(self._folder.archives)
        return Setup(sys.version_info[:2], launch.own_paths(), added, self._worker_memory, str(self._folder.path))

    @classmethod
    def getOrCreate(cls, conf: SparkConf | None = None) -> SparkContext:
        with cls._lock:
            active = SparkContext._active_spark_context
            if active is not None and not active._gateway.is_open:
                active.stop()
            return SparkContext._active_spark_context or cls(conf=conf)

    def stop(self) -> None:
        """Cancels the running jobs, ends the JVM and the workers, and removes all temporary files."""
        with self._lock:
            if SparkContext._active_spark_context is not self or os.getpid() != self._pid:
                return
            SparkContext._active_spark_context = None
            atexit.unregister(self.stop)
            local_properties.set({})
            try:
                for session in self._sessions:
                    session._disconnect()
                self._accumulators.close(self._gateway.is_open)
            finally:
                self._gateway.close()
                self._folder.remove()

    def __enter__(self) -> SparkContext:
        return self

    def __exit__(self, *_: object) -> None:
        self.stop()

    def __repr__(self) -> str:
        return f"<SparkContext master={self.master} appName={self.appName}>"

    def __reduce__(self) -> NoReturn:
        raise GlintError("A SparkContext can be used only by the driver, but a function of a task refers to one.")

    # Settings

    def getConf(self) -> SparkConf:
        return SparkConf(False).setAll(self._conf.getAll())

    @classmethod
    def setSystemProperty(cls, key: str, value: str) -> None:
        """Gives a setting to the contexts that start later."""
        cls._system_properties[key] = value

    @classmethod
    def getSystemProperty(cls, key: str) -> str | None:
        return cls._system_properties.get(key)

    def setLogLevel(self, logLevel: str) -> None:
        """Has no effect: Glint prints nothing unasked."""

    def sparkUser(self) -> str:
        return getpass.getuser()

    @property
    def resources(self) -> dict[str, object]:
        return {}

    def setCheckpointDir(self, dirName: Path) -> None:
        self._gateway.call("setCheckpointDir", os.fspath(dirName))

    def getCheckpointDir(self) -> str | None:
        folder: str | None = self._gateway.call("checkpointDir")
        return folder

    # RDDs

    def _source(self, method: str, *arguments: object) -> RDD[Any]:
        return RDD(Pipeline(Node.make(self, method, *arguments)))

    def _files(self, method: str, path: Path, partitions: int | None, *arguments: object) -> RDD[Any]:
        return self._source(method, os.fspath(path), int(partitions or self.defaultMinPartitions), *arguments)

    def emptyRDD(self) -> RDD[Any]:
        """An RDD with no partitions."""
        return self._source("union", [])

    def parallelize(self, c: Iterable[T], numSlices: int | None = None) -> RDD[T]:
        """The elements that ``c`` has now, in contiguous partitions. A ``range`` is not spelled out."""
        slices = self.defaultParallelism if numSlices is None else int(numSlices)
        if slices < 1:
            raise ValueError(f"The number of partitions must be positive, but is {slices}.")
        if isinstance(c, builtins.range):
            return self._source("parallelize", [], slices).mapPartitionsWithIndex(partial(_slice, c, slices))
        values = c if isinstance(c, Sized) else list(c)
        size = max(1, min(len(values) // slices, self._batch_size))
        return self._source("parallelize", list(pickling.batches_of(size, values)), slices)

    def range(self, start: int, end: int | None = None, step: int = 1, numSlices: int | None = None) -> RDD[int]:
        bounds = (0, start) if end is None else (start, end)
        return self.parallelize(builtins.range(*bounds, step), numSlices)

    def union(self, rdds: Sequence[RDD[T]]) -> RDD[T]:
        """All elements of all RDDs. If those are partitioned alike, partitions of the same number are joined."""
        if not rdds:
            return self.emptyRDD()
        nodes = [rdd._node for rdd in rdds]
        return RDD(
            Pipeline(
                Node.combine("sideBySide", nodes, False) if keyed.are_aligned(rdds) else Node.combine("union", nodes)
            )
        )

    def textFile(self, name: Path, minPartitions: int | None = None, use_unicode: bool = True) -> RDD[str]:
        """The lines of files, folders or globs, separated by commas."""
        lines = self._files("textFile", name, minPartitions)
        return lines if use_unicode else lines.map(str.encode)  # type: ignore[arg-type]

    def wholeTextFiles(
        self, path: Path, minPartitions: int | None = None, use_unicode: bool = True
    ) -> RDD[tuple[str, str]]:
        """The URI and the text of each file."""
        files = self._files("wholeTextFiles", path, minPartitions)
        return files if use_unicode else files.map(lambda file: (file[0].encode(), file[1].encode()))

    def binaryFiles(self, path: Path, minPartitions: int | None = None) -> RDD[tuple[str, bytes]]:
        """The URI and the bytes of each file."""
        return self._files("binaryFiles", path, minPartitions)

    def binaryRecords(self, path: Path, recordLength: int) -> RDD[bytes]:
        return self._source("binaryRecords", os.fspath(path), int(recordLength))

    def pickleFile(self, name: Path, minPartitions: int | None = None) -> RDD[Any]:
        """What ``saveAsPickleFile`` wrote, here or in PySpark. Unpickling runs code: read only files you trust."""
        return self._files("pickleFile", name, minPartitions)

    def sequenceFile(
        self,
        path: Path,
        keyClass: str | None = None,
        valueClass: str | None = None,
        keyConverter: str | None = None,
        valueConverter: str | None = None,
        minSplits: int | None = None,
        batchSize: int = 0,
    ) -> RDD[tuple[Any, Any]]:
        """The pairs of Hadoop sequence files. The files themselves name the classes."""
        if keyConverter or valueConverter:
            raise UnsupportedError("key and value converters")
        return self._files("sequenceFile", path, minSplits)

    def hadoopFile(
        self,
        path: Path,
        inputFormatClass: str,
        keyClass: str,
        valueClass: str,
        keyConverter: str | None = None,
        valueConverter: str | None = None,
        conf: hadoop.Conf = None,
        batchSize: int = 0,
    ) -> RDD[tuple[Any, Any]]:
        return hadoop.Place(False, path, conf, keyConverter, valueConverter).read(self, inputFormatClass)

    def hadoopRDD(
        self,
        inputFormatClass: str,
        keyClass: str,
        valueClass: str,
        keyConverter: str | None = None,
        valueConverter: str | None = None,
        conf: hadoop.Conf = None,
        batchSize: int = 0,
    ) -> RDD[tuple[Any, Any]]:
        return hadoop.Place(False, None, conf, keyConverter, valueConverter).read(self, inputFormatClass)

    def newAPIHadoopFile(
        self,
        path: Path,
        inputFormatClass: str,
        keyClass: str,
        valueClass: str,
        keyConverter: str | None = None,
        valueConverter: str | None = None,
        conf: hadoop.Conf = None,
        batchSize: int = 0,
    ) -> RDD[tuple[Any, Any]]:
        return hadoop.Place(True, path, conf, keyConverter, valueConverter).read(self, inputFormatClass)

    def newAPIHadoopRDD(
        self,
        inputFormatClass: str,
        keyClass: str,
        valueClass: str,
        keyConverter: str | None = None,
        valueConverter: str | None = None,
        conf: hadoop.Conf = None,
        batchSize: int = 0,
    ) -> RDD[tuple[Any, Any]]:
        return hadoop.Place(True, None, conf, keyConverter, valueConverter).read(self, inputFormatClass)

    statusTracker = unsupported("statusTracker")
    show_profiles = unsupported("show_profiles")
    dump_profiles = unsupported("dump_profiles")

    def runJob(
        self,
        rdd: RDD[T],
        partitionFunc: Callable[[Iterable[T]], Iterable[U]],
        partitions: Iterable[int] | None = None,
        allowLocal: bool = False,
    ) -> list[U]:
        """All that ``partitionFunc`` gives for some partitions, or for all."""
        return actions.collect(rdd.mapPartitions(partitionFunc)._node, partitions)

    # What tasks share

    def broadcast(self, value: T) -> Broadcast[T]:
        return Broadcast(self._folder.store(value))

    def accumulator(self, value: T, accum_param: AccumulatorParam[T] | None = None) -> Accumulator[T]:
        """A sum that starts at ``value``. Anything but a number needs an ``accum_param``."""
        return self._accumulators.create(value, accum_param)

    def addFile(self, path: Path, recursive: bool = False) -> None:
        """Copies a file, or with ``recursive`` a folder, to where ``SparkFiles.get`` finds it."""
        self._folder.add_file(os.fspath(path), recursive, partial(self._gateway.call, "fetch"))

    def addPyFile(self, path: Path) -> None:
        """Lets the driver and later tasks import a ``.py`` file, or the packages of a zip file."""
        file = self._folder.add_file(os.fspath(path), False, partial(self._gateway.call, "fetch"))
        self._folder.add_module(file)
        for session in self._sessions:
            session.addArtifacts(str(file), pyfile=True)

    def addArchive(self, path: Path) -> None:
        """Unpacks a zip or tar file to where ``SparkFiles.get`` finds it."""
        self._folder.add_archive(os.fspath(path), partial(self._gateway.call, "fetch"))

    @property
    def listFiles(self) -> list[str]:
        return list(self._folder.files.values())

    @property
    def listArchives(self) -> list[str]:
        return list(self._folder.archives.values())

    # Jobs

    def setLocalProperty(self, key: str, value: str | None) -> None:
        """Sets a property for this thread's later jobs, which tasks can read. None removes it."""
        properties = {name: text for name, text in local_properties.get({}).items() if name != key}
        local_properties.set(properties if value is None else properties | {key: str(value)})

    def getLocalProperty(self, key: str) -> str | None:
        return local_properties.get({}).get(key)

    def setJobDescription(self, value: str | None) -> None:
        self.setLocalProperty(_DESCRIPTION, value)

    def setJobGroup(self, groupId: str | None, description: str | None, interruptOnCancel: bool = False) -> None:
        """Puts this thread's later jobs in a group, which another thread can cancel."""
        self.setLocalProperty(_GROUP, groupId)
        self.setJobDescription(description)

    def setInterruptOnCancel(self, interruptOnCancel: bool) -> None:
        """Has no effect: a task that is slow to cancel is always interrupted."""

    def addJobTag(self, tag: str) -> None:
        if not tag or "," in tag:
            raise ValueError(f"A job tag cannot be empty or hold a comma: {tag!r}")
        self._set_tags(self.getJobTags() | {tag})

    def removeJobTag(self, tag: str) -> None:
        self._set_tags(self.getJobTags() - {tag})

    def clearJobTags(self) -> None:
        self._set_tags(set())

    def getJobTags(self) -> set[str]:
        return set(filter(None, (self.getLocalProperty(_TAGS) or "").split(",")))

    def _set_tags(self, tags: set[str]) -> None:
        self.setLocalProperty(_TAGS, ",".join(sorted(tags)) or None)

    def _query_tags(self) -> set[str]:
        """The tags of this thread's DataFrame queries."""
        group = self.getLocalProperty(_GROUP)
        return self.getJobTags() | (set() if group is None else {_group_tag(group)})

    def cancelJobGroup(self, groupId: str) -> None:
        self._gateway.call("cancelJobGroup", groupId)
        for session in self._sessions:
            session.interruptTag(_group_tag(groupId))

    def cancelJobsWithTag(self, tag: str) -> None:
        self._gateway.call("cancelJobsWithTag", tag)
        for session in self._sessions:
            session.interruptTag(tag)

    def cancelAllJobs(self) -> None:
        self._gateway.call("cancelAllJobs")
        for session in self._sessions:
            session.interruptAll()


def _group_tag(group: str) -> str:
    return f"{_GROUP}={group.encode().hex()}"


def _slice(numbers: range, slices: int, index: int, _: object) -> Iterable[Any]:
    return numbers[index * len(numbers) // slices : (index + 1) * len(numbers) // slices]
