"""The lineage of operations by key."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from functools import partial
from typing import TYPE_CHECKING, Any

from glint._driver.lineage import Node, Pipeline
from glint._task import combining, inputs, partitioning, sorting
from glint._task.partitioning import Partitioner, portable_hash

if TYPE_CHECKING:
    from glint.rdd import RDD

#: The sample that places the bounds of a sort has about so many keys for each partition.
_SAMPLE_PER_PARTITION = 20.0


def partitioner(rdds: Sequence[RDD[Any]], count: int | None, choose: Callable[[Any], int]) -> Partitioner:
    """Without a count: ``spark.default.parallelism`` if that is set, or else the partitions of the RDDs' union."""
    context = rdds[0].context
    if count is not None and count < 1:
        raise ValueError(f"The number of partitions must be positive, but is {count}.")
    if count is None and context._conf.contains("spark.default.parallelism"):
        count = context.defaultParallelism
    if count is None:
        count = sum(rdd.getNumPartitions() for rdd in (rdds[:1] if are_aligned(rdds) else rdds))
    return Partitioner(int(count), choose)


def are_aligned(rdds: Sequence[RDD[Any]]) -> bool:
    return all(rdd.partitioner is not None and rdd.partitioner == rdds[0].partitioner for rdd in rdds)


def shuffle(rdd: RDD[Any], target: Partitioner) -> RDD[Any]:
    if rdd.partitioner == target:
        return rdd
    if target.numPartitions == 0:
        return rdd._of(rdd._pipeline, target)
    dealt = rdd._pipeline.build(partial(partitioning.deal, target))
    return rdd._of(Pipeline(dealt.derive("shuffle", target.numPartitions)), target)


def combine(
    rdd: RDD[Any], create: combining.Create, add: combining.Merge, merge: combining.Merge, target: Partitioner
) -> RDD[Any]:
    if rdd.partitioner == target:
        return rdd._stream(partial(combining.wholly, create, add, merge), True)
    combined = rdd._stream(partial(combining.partly, create, add), False)
    return shuffle(combined, target)._stream(partial(combining.wholly, None, merge, merge), True)


def together(operator: Callable[..., Iterable[Any]], rdds: Sequence[RDD[Any]], count: int | None) -> RDD[Any]:
    """Gives ``operator`` the pairs of each RDD that belong to one partition."""
    target = partitioner(rdds, count, portable_hash)
    source = Node.combine("sideBySide", [shuffle(rdd, target)._node for rdd in rdds], True)
    return rdds[0]._of(Pipeline(source, partial(inputs.in_turn, operator, len(rdds))), target)


def sort(rdd: RDD[Any], ascending: bool, count: int | None, keyfunc: sorting.KeyFunction) -> RDD[Any]:
    count = partitioner([rdd], count, portable_hash).numPartitions
    if count == 1:
        return sort_partitions(rdd if rdd.getNumPartitions() == 1 else rdd.coalesce(1), ascending, keyfunc)
    if (size := rdd.count()) == 0:
        return rdd
    sample = rdd.sample(False, min(count * _SAMPLE_PER_PARTITION / size, 1.0), 1).keys().collect()
    ranges = Partitioner(count, sorting.ranges(sample, count, keyfunc, ascending))
    return sort_partitions(shuffle(rdd, ranges), ascending, keyfunc)


def sort_partitions(rdd: RDD[Any], ascending: bool, keyfunc: sorting.KeyFunction) -> RDD[Any]:
    return rdd._stream(partial(sorting.sort, keyfunc, ascending), True)


def lookup(rdd: RDD[Any], key: object) -> list[Any]:
    values = rdd.filter(lambda pair: pair[0] == key).values()
    if rdd.partitioner is None or rdd.getNumPartitions() == 0:
        return values.collect()
    # Only a worker hashes strings as the shuffle did.
    return rdd.context.runJob(values, iter, rdd.context.parallelize([key], 1).map(rdd.partitioner).collect())
