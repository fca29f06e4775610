"""PySpark's RDD. The work is done in ``_driver`` and ``_task``."""

from __future__ import annotations

import builtins
import functools
import heapq
import operator
import os
import warnings
from collections import deque
from collections.abc import Callable, Hashable, Iterable, Iterator, Mapping, Sequence
from functools import cached_property, partial
from itertools import accumulate, count, pairwise
from typing import TYPE_CHECKING, Any, Generic, NoReturn, TypeVar

from glint._driver import actions, hadoop, keyed, outputs
from glint._driver.histogram import histogram
from glint._driver.lineage import Node, Pipeline
from glint._task import combining, grouping, inputs, partitioning, pickling, piping, sampling
from glint._task.fusion import Kind, Step, Stream
from glint._task.partitioning import Partitioner, portable_hash
from glint.errors import GlintError, UnsupportedError
from glint.resultiterable import ResultIterable
from glint.statcounter import StatCounter
from glint.storagelevel import StorageLevel

if TYPE_CHECKING:
    from pyspark.sql import DataFrame

    from glint.context import SparkContext

__all__ = ["RDD", "BoundedFloat", "Partitioner", "portable_hash"]

T = TypeVar("T")
T_co = TypeVar("T_co", covariant=True)
U = TypeVar("U")
K = TypeVar("K", bound=Hashable)
V = TypeVar("V")
W = TypeVar("W")

Path = str | os.PathLike[str]
PartitionFunction = Callable[[Any], int]


def unsupported(name: str) -> Callable[..., NoReturn]:
    def refuse(*args: object, **kwargs: object) -> NoReturn:
        raise UnsupportedError(name)

    return refuse


class BoundedFloat(float):
    """The answer of an approximate action. As in PySpark, that waits for all partitions, and so is exact."""

    confidence = 1.0

    @property
    def low(self) -> float:
        return float(self)

    high = low


class RDD(Generic[T_co]):
    """A lazy, immutable collection in partitions."""

    def __init__(self, pipeline: Pipeline, partitioner: Partitioner | None = None) -> None:
        self._pipeline = pipeline
        self._level = StorageLevel.NONE
        self._is_locally_checkpointed = False
        self.is_checkpointed = False
        self.ctx = pipeline.source.context
        self.partitioner = partitioner

    @cached_property
    def _node(self) -> Node:
        return self._pipeline.build()

    def _kept(self) -> Node:
        """This RDD's node, from which later steps start instead of being fused with the earlier ones."""
        self._pipeline = Pipeline(self._node)
        return self._node

    @staticmethod
    def _of(pipeline: Pipeline, partitioner: Partitioner | None = None) -> RDD[Any]:
        return RDD(pipeline, partitioner)

    def _then(self, kind: Kind, function: object, keeps_partitioner: bool = False) -> RDD[Any]:
        return RDD(self._pipeline.then(Step(kind, function)), self.partitioner if keeps_partitioner else None)

    def _stream(self, function: Callable[[Stream], Iterable[Any]], keeps_partitioner: bool) -> RDD[Any]:
        return self._then(Kind.PARTITION, lambda _, stream: function(stream), keeps_partitioner)

    def __reduce__(self) -> NoReturn:
        raise GlintError("An RDD can be used only by the driver, but a function of a task refers to one.")

    def __repr__(self) -> str:
        return str(self._node.call("label"))

    # The RDD itself

    @property
    def context(self) -> SparkContext:
        return self.ctx

    def id(self) -> int:
        return int(self._node.call("id"))

    def name(self) -> str | None:
        name: str | None = self._node.call("name")
        return name

    def setName(self, name: str) -> RDD[T_co]:
        self._node.call("setName", name)
        return self

    def getNumPartitions(self) -> int:
        return self._pipeline.source.partitions

    def toDebugString(self) -> bytes:
        return str(self._node.call("describe")).encode()

    def getResourceProfile(self) -> None:
        return None

    withResources = unsupported("withResources")
    barrier = unsupported("barrier execution")

    # Persistence

    @property
    def is_cached(self) -> bool:
        return self._level != StorageLevel.NONE

    def cache(self) -> RDD[T_co]:
        return self.persist()

    def persist(self, storageLevel: StorageLevel = StorageLevel.MEMORY_ONLY) -> RDD[T_co]:
        level = StorageLevel._of(storageLevel)
        self._kept().call("persist", *level._flags())
        self._level = level
        return self

    def unpersist(self, blocking: bool = False) -> RDD[T_co]:
        if self.is_cached:
            self._node.call("unpersist")
            self._level = StorageLevel.NONE
        return self

    def getStorageLevel(self) -> StorageLevel:
        return self._level

    def checkpoint(self) -> None:
        """Saves this RDD under ``setCheckpointDir`` after its next job, and drops its lineage."""
        self._kept().call("checkpoint")
        self.is_checkpointed = True

    def isCheckpointed(self) -> bool:
        return self._is_locally_checkpointed or self.getCheckpointFile() is not None

    def getCheckpointFile(self) -> str | None:
        file: str | None = self._node.call("checkpointFile")
        return file

    def localCheckpoint(self) -> None:
        """Persists this RDD in memory and on disk, so that it is computed once. It keeps its lineage."""
        if not self._level.useDisk:
            self.unpersist().persist(StorageLevel.MEMORY_AND_DISK)
        self._is_locally_checkpointed = True

    def isLocallyCheckpointed(self) -> bool:
        return self._is_locally_checkpointed

    def cleanShuffleDependencies(self, blocking: bool = False) -> None:
        self._node.call("freeShuffles")

    # Steps within a partition

    def map(self, f: Callable[[T_co], U], preservesPartitioning: bool = False) -> RDD[U]:
        return self._then(Kind.MAP, f, preservesPartitioning)

    def flatMap(self, f: Callable[[T_co], Iterable[U]], preservesPartitioning: bool = False) -> RDD[U]:
        return self._then(Kind.FLAT_MAP, f, preservesPartitioning)

    def filter(self, f: Callable[[T_co], object]) -> RDD[T_co]:
        return self._then(Kind.FILTER, f, True)

    def mapPartitions(self, f: Callable[[Iterator[T_co]], Iterable[U]], preservesPartitioning: bool = False) -> RDD[U]:
        return self._stream(lambda values: f(iter(values)), preservesPartitioning)

    def mapPartitionsWithIndex(
        self, f: Callable[[int, Iterator[T_co]], Iterable[U]], preservesPartitioning: bool = False
    ) -> RDD[U]:
        return self._then(Kind.PARTITION, lambda index, values: f(index, iter(values)), preservesPartitioning)

    def mapPartitionsWithSplit(
        self, f: Callable[[int, Iterator[T_co]], Iterable[U]], preservesPartitioning: bool = False
    ) -> RDD[U]:
        warnings.warn("Use mapPartitionsWithIndex.", FutureWarning, stacklevel=2)
        return self.mapPartitionsWithIndex(f, preservesPartitioning)

    def glom(self) -> RDD[list[T_co]]:
        return self._stream(lambda values: [list(values)], False)

    def keyBy(self, f: Callable[[T_co], K]) -> RDD[tuple[K, T_co]]:
        return self._then(Kind.KEY_BY, f)

    def keys(self: RDD[tuple[K, V]]) -> RDD[K]:
        return self._then(Kind.ITEM, 0)

    def values(self: RDD[tuple[K, V]]) -> RDD[V]:
        return self._then(Kind.ITEM, 1)

    def mapValues(self: RDD[tuple[K, V]], f: Callable[[V], U]) -> RDD[tuple[K, U]]:
        return self._then(Kind.MAP_VALUES, f, True)

    def flatMapValues(self: RDD[tuple[K, V]], f: Callable[[V], Iterable[U]]) -> RDD[tuple[K, U]]:
        return self._then(Kind.FLAT_MAP_VALUES, f, True)

    def _as_keys(self) -> RDD[tuple[Any, None]]:
        return self._then(Kind.WITH_VALUE, None)

    def pipe(self, command: str, env: dict[str, str] | None = None, checkCode: bool = False) -> RDD[str]:
        """The lines that a command prints for each partition's elements. ``env`` is its whole environment."""
        return self._stream(partial(piping.pipe, command, env or {}, checkCode), False)

    def zipWithIndex(self) -> RDD[tuple[T_co, int]]:
        starts = list(accumulate(actions.sizes(self) if self.getNumPartitions() > 1 else (), initial=0))
        return self.mapPartitionsWithIndex(lambda index, values: zip(values, count(starts[index])))

    def zipWithUniqueId(self) -> RDD[tuple[T_co, int]]:
        step = self.getNumPartitions()
        return self.mapPartitionsWithIndex(lambda index, values: zip(values, count(index, step)))

    # Samples

    def sample(self, withReplacement: bool, fraction: float, seed: int | None = None) -> RDD[T_co]:
        if not fraction >= 0:
            raise ValueError(f"A fraction cannot be {fraction}.")
        if withReplacement:
            return self._sampled(partial(sampling.sample, True, lambda _: fraction), sampling.seed_or_any(seed))
        return self._sampled(partial(sampling.between, 0.0, fraction), sampling.seed_or_any(seed))

    def sampleByKey(
        self: RDD[tuple[K, V]], withReplacement: bool, fractions: Mapping[K, float], seed: int | None = None
    ) -> RDD[tuple[K, V]]:
        if not all(fraction >= 0 for fraction in fractions.values()):
            raise ValueError("A fraction cannot be negative.")
        sampler = partial(sampling.sample, withReplacement, lambda pair: fractions[pair[0]])
        return self._sampled(sampler, sampling.seed_or_any(seed))

    def randomSplit(self, weights: Sequence[float], seed: int | None = None) -> list[RDD[T_co]]:
        total = float(builtins.sum(weights))
        if not (total > 0 and all(weight >= 0 for weight in weights)):
            raise ValueError("No weight may be negative, and their sum must be positive.")
        seed = sampling.seed_or_any(seed)
        bounds = accumulate((weight / total for weight in weights), initial=0.0)
        return [self._sampled(partial(sampling.between, *share), seed) for share in pairwise(bounds)]

    def _sampled(self, sampler: Callable[[int, int, Any], Iterable[Any]], seed: int) -> RDD[Any]:
        return self._then(Kind.PARTITION, partial(sampler, seed), True)

    def takeSample(self, withReplacement: bool, num: int, seed: int | None = None) -> list[T_co]:
        return actions.take_sample(self, withReplacement, num, seed)

    # Partitions

    def coalesce(self, numPartitions: int, shuffle: bool = False) -> RDD[T_co]:
        if not numPartitions > 0:
            raise ValueError(f"The number of partitions must be positive, but is {numPartitions}.")
        if not shuffle:
            return RDD(Pipeline(self._node.derive("coalesce", int(numPartitions))))
        dealt = self._pipeline.build(partial(partitioning.deal_in_turn, int(numPartitions)))
        return RDD(Pipeline(dealt.derive("repartition", int(numPartitions))))

    def repartition(self, numPartitions: int) -> RDD[T_co]:
        return self.coalesce(numPartitions, shuffle=True)

    def partitionBy(
        self: RDD[tuple[K, V]], numPartitions: int | None, partitionFunc: PartitionFunction = portable_hash
    ) -> RDD[tuple[K, V]]:
        return keyed.shuffle(self, keyed.partitioner([self], numPartitions, partitionFunc))

    def repartitionAndSortWithinPartitions(
        self: RDD[tuple[K, V]],
        numPartitions: int | None = None,
        partitionFunc: PartitionFunction = portable_hash,
        ascending: bool = True,
        keyfunc: Callable[[K], Any] | None = None,
    ) -> RDD[tuple[K, V]]:
        return keyed.sort_partitions(self.partitionBy(numPartitions, partitionFunc), ascending, keyfunc)

    def sortByKey(
        self: RDD[tuple[K, V]],
        ascending: bool = True,
        numPartitions: int | None = None,
        keyfunc: Callable[[K], Any] | None = None,
    ) -> RDD[tuple[K, V]]:
        """A stable sort. It runs two jobs at once, to place the partitions' bounds."""
        return keyed.sort(self, ascending, numPartitions, keyfunc)

    def sortBy(
        self, keyfunc: Callable[[T_co], Any], ascending: bool = True, numPartitions: int | None = None
    ) -> RDD[T_co]:
        return keyed.sort(self.keyBy(keyfunc), ascending, numPartitions, None).values()

    # Several RDDs

    def union(self, other: RDD[U]) -> RDD[T_co | U]:
        rdds: list[RDD[T_co | U]] = [self, other]
        return RDD(self.ctx.union(rdds)._pipeline, self.partitioner if keyed.are_aligned(rdds) else None)

    def __add__(self, other: RDD[U]) -> RDD[T_co | U]:
        return self.union(other) if isinstance(other, RDD) else NotImplemented

    def cartesian(self, other: RDD[U]) -> RDD[tuple[T_co, U]]:
        return RDD(Pipeline(Node.combine("cartesian", [self._node, other._node]), inputs.crossed))

    def zip(self, other: RDD[U]) -> RDD[tuple[T_co, U]]:
        """Pairs elements by position. Both RDDs need as many partitions, and as many elements in each."""
        if self.getNumPartitions() != other.getNumPartitions():
            raise ValueError("Only RDDs with equally many partitions can be zipped.")
        return RDD(Pipeline(Node.combine("sideBySide", [self._node, other._node], True), inputs.zipped))

    def distinct(self, numPartitions: int | None = None) -> RDD[T_co]:
        return self._as_keys().reduceByKey(lambda first, _: first, numPartitions).keys()

    def intersection(self, other: RDD[Any]) -> RDD[T_co]:
        return self._as_keys().cogroup(other._as_keys()).filter(lambda group: all(group[1])).keys()

    def subtract(self, other: RDD[Any], numPartitions: int | None = None) -> RDD[T_co]:
        return self._as_keys().subtractByKey(other._as_keys(), numPartitions).keys()

    def subtractByKey(
        self: RDD[tuple[K, V]], other: RDD[tuple[K, Any]], numPartitions: int | None = None
    ) -> RDD[tuple[K, V]]:
        return self.cogroup(other, numPartitions).flatMapValues(lambda sides: () if sides[1] else sides[0])

    def cogroup(
        self: RDD[tuple[K, V]], other: RDD[tuple[K, W]], numPartitions: int | None = None
    ) -> RDD[tuple[K, tuple[ResultIterable[V], ResultIterable[W]]]]:
        return keyed.together(grouping.cogroup, [self, other], numPartitions)

    def groupWith(
        self: RDD[tuple[K, Any]], other: RDD[tuple[K, Any]], *others: RDD[tuple[K, Any]]
    ) -> RDD[tuple[K, tuple[ResultIterable[Any], ...]]]:
        return keyed.together(grouping.cogroup, [self, other, *others], None)

    def join(
        self: RDD[tuple[K, V]], other: RDD[tuple[K, W]], numPartitions: int | None = None
    ) -> RDD[tuple[K, tuple[V, W]]]:
        return keyed.together(partial(grouping.join, False, False), [self, other], numPartitions)

    def leftOuterJoin(
        self: RDD[tuple[K, V]], other: RDD[tuple[K, W]], numPartitions: int | None = None
    ) -> RDD[tuple[K, tuple[V, W | None]]]:
        return keyed.together(partial(grouping.join, True, False), [self, other], numPartitions)

    def rightOuterJoin(
        self: RDD[tuple[K, V]], other: RDD[tuple[K, W]], numPartitions: int | None = None
    ) -> RDD[tuple[K, tuple[V | None, W]]]:
        return keyed.together(partial(grouping.join, False, True), [self, other], numPartitions)

    def fullOuterJoin(
        self: RDD[tuple[K, V]], other: RDD[tuple[K, W]], numPartitions: int | None = None
    ) -> RDD[tuple[K, tuple[V | None, W | None]]]:
        return keyed.together(partial(grouping.join, True, True), [self, other], numPartitions)

    # By key

    def combineByKey(
        self: RDD[tuple[K, V]],
        createCombiner: Callable[[V], U],
        mergeValue: Callable[[U, V], U],
        mergeCombiners: Callable[[U, U], U],
        numPartitions: int | None = None,
        partitionFunc: PartitionFunction = portable_hash,
    ) -> RDD[tuple[K, U]]:
        target = keyed.partitioner([self], numPartitions, partitionFunc)
        return keyed.combine(self, createCombiner, mergeValue, mergeCombiners, target)

    def reduceByKey(
        self: RDD[tuple[K, V]],
        func: Callable[[V, V], V],
        numPartitions: int | None = None,
        partitionFunc: PartitionFunction = portable_hash,
    ) -> RDD[tuple[K, V]]:
        return keyed.combine(self, None, func, func, keyed.partitioner([self], numPartitions, partitionFunc))

    def aggregateByKey(
        self: RDD[tuple[K, V]],
        zeroValue: U,
        seqFunc: Callable[[U, V], U],
        combFunc: Callable[[U, U], U],
        numPartitions: int | None = None,
        partitionFunc: PartitionFunction = portable_hash,
    ) -> RDD[tuple[K, U]]:
        create = actions.starting_from(zeroValue, seqFunc)
        return self.combineByKey(create, seqFunc, combFunc, numPartitions, partitionFunc)

    def foldByKey(
        self: RDD[tuple[K, V]],
        zeroValue: V,
        func: Callable[[V, V], V],
        numPartitions: int | None = None,
        partitionFunc: PartitionFunction = portable_hash,
    ) -> RDD[tuple[K, V]]:
        return self.aggregateByKey(zeroValue, func, func, numPartitions, partitionFunc)

    def groupByKey(
        self: RDD[tuple[K, V]], numPartitions: int | None = None, partitionFunc: PartitionFunction = portable_hash
    ) -> RDD[tuple[K, ResultIterable[V]]]:
        return self.partitionBy(numPartitions, partitionFunc)._stream(grouping.group, True)

    def groupBy(
        self, f: Callable[[T_co], K], numPartitions: int | None = None, partitionFunc: PartitionFunction = portable_hash
    ) -> RDD[tuple[K, ResultIterable[T_co]]]:
        return self._then(Kind.KEY_BY, f).groupByKey(numPartitions, partitionFunc)

    def reduceByKeyLocally(self: RDD[tuple[K, V]], func: Callable[[V, V], V]) -> dict[K, V]:
        parts = self._stream(partial(combining.partly, None, func), False).collect()
        return combining.in_memory(func, Stream(parts))

    def countByKey(self: RDD[tuple[K, V]]) -> dict[K, int]:
        return self.keys().countByValue()

    def lookup(self: RDD[tuple[K, V]], key: K) -> list[V]:
        return keyed.lookup(self, key)

    def collectAsMap(self: RDD[tuple[K, V]]) -> dict[K, V]:
        return dict(self.collect())

    # Elements for the driver

    def collect(self) -> list[T_co]:
        return actions.collect(self._node)

    def collectWithJobGroup(self, groupId: str, description: str, interruptOnCancel: bool = False) -> list[T_co]:
        warnings.warn("Use setJobGroup and collect.", FutureWarning, stacklevel=2)
        self.ctx.setJobGroup(groupId, description)
        return self.collect()

    def toLocalIterator(self, prefetchPartitions: bool = False) -> Iterator[T_co]:
        """The elements, of which the driver holds one partition at a time, or two if it prefetches."""
        return actions.stream(self._node, prefetchPartitions)

    def take(self, num: int) -> list[T_co]:
        return actions.take(self, num)

    def first(self) -> T_co:
        for element in self.take(1):
            return element
        raise ValueError("RDD is empty")

    def isEmpty(self) -> bool:
        return not self.take(1)

    def top(self, num: int, key: Callable[[T_co], Any] | None = None) -> list[T_co]:
        return self._best(partial(heapq.nlargest, num, key=key))

    def takeOrdered(self, num: int, key: Callable[[T_co], Any] | None = None) -> list[T_co]:
        if num < 0:
            raise ValueError(f"The number of elements cannot be {num}.")
        return self._best(partial(heapq.nsmallest, num, key=key))

    def _best(self, choose: Callable[[Iterable[Any]], list[Any]]) -> list[T_co]:
        return choose(self.mapPartitions(choose).collect())

    def foreach(self, f: Callable[[T_co], object]) -> None:
        self.map(f).foreachPartition(iter)

    def foreachPartition(self, f: Callable[[Iterator[T_co]], object]) -> None:
        """Calls ``f`` on each partition. If it is a generator, it is run to its end."""
        self.mapPartitions(lambda values: deque(made, 0) if isinstance(made := f(values), Iterable) else ()).collect()

    # Reductions

    def count(self) -> int:
        return builtins.sum(actions.sizes(self))

    def countByValue(self: RDD[K]) -> dict[K, int]:
        return actions.count_by_value(self)

    def reduce(self: RDD[T], f: Callable[[T, T], T]) -> T:
        result: T = actions.reduce(self._stream(partial(actions.reduced, f), False), f)
        return result

    def treeReduce(self: RDD[T], f: Callable[[T, T], T], depth: int = 2) -> T:
        result: T = actions.reduce_in_tree(self._stream(partial(actions.reduced, f), False), f, depth)
        return result

    def fold(self: RDD[T], zeroValue: T, op: Callable[[T, T], T]) -> T:
        return self.aggregate(zeroValue, op, op)

    def aggregate(self, zeroValue: U, seqOp: Callable[[U, T_co], U], combOp: Callable[[U, U], U]) -> U:
        return functools.reduce(combOp, actions.folded(self, zeroValue, seqOp).collect(), zeroValue)

    def treeAggregate(
        self, zeroValue: U, seqOp: Callable[[U, T_co], U], combOp: Callable[[U, U], U], depth: int = 2
    ) -> U:
        if self.getNumPartitions() == 0:
            return zeroValue
        result: U = actions.reduce_in_tree(actions.folded(self, zeroValue, seqOp), combOp, depth)
        return result

    def max(self, key: Callable[[T_co], Any] | None = None) -> T_co:
        return self._extreme(partial(builtins.max, key=key))

    def min(self, key: Callable[[T_co], Any] | None = None) -> T_co:
        return self._extreme(partial(builtins.min, key=key))

    def _extreme(self, choose: Callable[..., Any]) -> T_co:
        result: T_co = actions.reduce(self._stream(partial(actions.chosen, choose), False), choose)
        return result

    def sum(self: RDD[Any]) -> Any:
        return functools.reduce(operator.add, self._stream(lambda values: [builtins.sum(values)], False).collect(), 0)

    def stats(self: RDD[Any]) -> StatCounter:
        parts = self._stream(lambda values: [StatCounter(values)], False).collect()
        return functools.reduce(StatCounter.mergeStats, parts, StatCounter())

    def mean(self) -> Any:
        return self.stats().mean()

    def variance(self) -> Any:
        return self.stats().variance()

    def stdev(self) -> Any:
        return self.stats().stdev()

    def sampleVariance(self) -> Any:
        return self.stats().sampleVariance()

    def sampleStdev(self) -> Any:
        return self.stats().sampleStdev()

    def histogram(self, buckets: int | Sequence[Any]) -> tuple[Sequence[Any], list[int]]:
        """Bounds, and the counts between them. A bucket holds its lower bound, and the last also its upper one."""
        return histogram(self, buckets)

    def countApprox(self, timeout: int, confidence: float = 0.95) -> int:
        return self.count()

    def sumApprox(self, timeout: int, confidence: float = 0.95) -> BoundedFloat:
        return BoundedFloat(self.sum())

    def meanApprox(self, timeout: int, confidence: float = 0.95) -> BoundedFloat:
        return BoundedFloat(self.mean())

    def countApproxDistinct(self, relativeSD: float = 0.05) -> int:
        hashes = self.map(portable_hash)._pipeline.build(outputs.plain_batches)
        return int(hashes.run("countApproxDistinct", float(relativeSD)))

    # Files and DataFrames

    def saveAsTextFile(self, path: Path, compressionCodecClass: str | None = None) -> None:
        """Writes a new folder, with a file for each partition. The codec may also be named as ``"gzip"``."""
        self._pipeline.build(outputs.lines).run("saveText", os.fspath(path), compressionCodecClass or "none")

    def saveAsPickleFile(self, path: Path, batchSize: int = 10) -> None:
        write = partial(pickling.batches_of, batchSize) if batchSize > 0 else pickling.batches
        self._pipeline.build(write).run("savePickles", os.fspath(path))

    def saveAsSequenceFile(self: RDD[tuple[K, V]], path: Path, compressionCodecClass: str | None = None) -> None:
        pairs = outputs.plain_pairs(self)
        pairs.run("saveSequence", os.fspath(path), compressionCodecClass or "none")

    def saveAsHadoopFile(
        self,
        path: Path,
        outputFormatClass: str,
        keyClass: str | None = None,
        valueClass: str | None = None,
        keyConverter: str | None = None,
        valueConverter: str | None = None,
        conf: hadoop.Conf = None,
        compressionCodecClass: str | None = None,
    ) -> None:
        place = hadoop.Place(False, path, hadoop.compressed(conf, compressionCodecClass), keyConverter, valueConverter)
        place.write(self, keyClass, valueClass, outputFormatClass)

    def saveAsHadoopDataset(
        self, conf: hadoop.Conf, keyConverter: str | None = None, valueConverter: str | None = None
    ) -> None:
        hadoop.Place(False, None, conf, keyConverter, valueConverter).write(self)

    def saveAsNewAPIHadoopFile(
        self,
        path: Path,
        outputFormatClass: str,
        keyClass: str | None = None,
        valueClass: str | None = None,
        keyConverter: str | None = None,
        valueConverter: str | None = None,
        conf: hadoop.Conf = None,
    ) -> None:
        place = hadoop.Place(True, path, conf, keyConverter, valueConverter)
        place.write(self, keyClass, valueClass, outputFormatClass)

    def saveAsNewAPIHadoopDataset(
        self, conf: hadoop.Conf, keyConverter: str | None = None, valueConverter: str | None = None
    ) -> None:
        hadoop.Place(True, None, conf, keyConverter, valueConverter).write(self)

    def toDF(self, schema: Any = None, sampleRatio: float | None = None) -> DataFrame:
        """A DataFrame of the active session, which is started if there is none."""
        from glint.sql import SparkSession

        return SparkSession.builder.getOrCreate().createDataFrame(self, schema, sampleRatio)
