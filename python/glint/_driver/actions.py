"""The actions that take more than one step."""

from __future__ import annotations

import copy
import functools
import math
import sys
from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import ThreadPoolExecutor
from itertools import chain, islice
from random import Random
from typing import TYPE_CHECKING, Any

from glint._driver.lineage import Node
from glint._task import pickling, sampling
from glint.threads import inheritable_thread_target

if TYPE_CHECKING:
    from glint.rdd import RDD

Operator = Callable[[Any, Any], Any]

#: By how much each round of ``take`` may widen its search.
_TAKE_GROWTH = 4


def collect(node: Node, partitions: Iterable[int] | None = None) -> list[Any]:
    batches = node.run("collect", None if partitions is None else list(map(int, partitions)))
    batches.reverse()
    elements: list[Any] = []
    while batches:
        elements += pickling.unpack(batches.pop())
    return elements


def stream(node: Node, prefetches: bool) -> Iterator[Any]:
    """The elements, with a job for each partition."""

    def fetch(partition: int) -> Iterator[Any]:
        return pickling.elements(node.run("collect", [partition]))

    def prefetched() -> Iterator[Iterator[Any]]:
        with ThreadPoolExecutor(1) as pool:
            jobs = (pool.submit(inheritable_thread_target(fetch), index) for index in range(node.partitions))
            job = next(jobs, None)
            while job is not None:
                elements, job = job.result(), next(jobs, None)
                yield elements

    return chain.from_iterable(prefetched() if prefetches else map(fetch, range(node.partitions)))


def take(rdd: RDD[Any], count: int) -> list[Any]:
    taken: list[Any] = []
    scanned, total = 0, rdd.getNumPartitions()
    while len(taken) < count and scanned < total:
        missing = count - len(taken)
        width = scanned * _TAKE_GROWTH
        if taken:
            width = min(width, math.ceil(missing * scanned / len(taken)))
        end = min(total, scanned + max(width, 1))
        taken += rdd.context.runJob(rdd, functools.partial(_first, missing), range(scanned, end))[:missing]
        scanned = end
    return taken


def _first(count: int, values: Iterable[Any]) -> Iterator[Any]:
    return islice(values, count)


def take_sample(rdd: RDD[Any], replaces: bool, count: int, seed: int | None) -> list[Any]:
    if not 0 <= count < sys.maxsize // 2:
        raise ValueError(f"A sample cannot have {count} elements.")
    if count == 0 or (total := rdd.count()) == 0:
        return []
    random = Random(seed)
    if count >= total and not replaces:
        sample = rdd.collect()
    else:
        fraction = sampling.ample_fraction(count, total, replaces)
        while len(sample := rdd.sample(replaces, fraction, seed).collect()) < count:
            seed = random.randint(0, sys.maxsize)
    random.shuffle(sample)
    return sample[:count]


def sizes(rdd: RDD[Any]) -> list[int]:
    return rdd._stream(lambda values: [sum(1 for _ in values)], False).collect()


def reduced(operator: Operator, values: Iterable[Any]) -> list[Any]:
    """The reduction in a list, which is empty if there are no values."""
    rest = iter(values)
    return [functools.reduce(operator, rest, first) for first in islice(rest, 1)]


def chosen(choose: Callable[[Iterable[Any]], Any], values: Iterable[Any]) -> list[Any]:
    """The chosen value in a list, which is empty if there are no values."""
    rest = iter(values)
    return [choose(chain([first], rest)) for first in islice(rest, 1)]


def folded(rdd: RDD[Any], zero: Any, add: Operator) -> RDD[Any]:
    """One value for each partition."""
    return rdd._stream(lambda values: [functools.reduce(add, values, zero)], False)


def reduce(parts: RDD[Any], operator: Operator) -> Any:
    for result in reduced(operator, parts.collect()):
        return result
    raise ValueError("Can not reduce() empty RDD")


def reduce_in_tree(parts: RDD[Any], operator: Operator, depth: int) -> Any:
    """Merges the partitions' values in workers, for as long as a further level is worth its shuffle."""
    if depth < 1:
        raise ValueError(f"The depth must be at least 1, but is {depth}.")
    width = float(parts.getNumPartitions())
    fan_in = max(math.ceil(width ** (1 / depth)), 2)
    while width > fan_in + width / fan_in:
        width /= fan_in
        keyed = parts.mapPartitionsWithIndex(functools.partial(_keyed_by_partition, int(width)))
        parts = keyed.reduceByKey(operator, int(width)).values()
    return reduce(parts, operator)


def _keyed_by_partition(keys: int, index: int, values: Iterable[Any]) -> Iterator[tuple[int, Any]]:
    return ((index % keys, value) for value in values)


def starting_from(zero: Any, add: Operator) -> Callable[[Any], Any]:
    """Adds a key's first value to a copy of ``zero``."""
    if type(zero) in (int, float, str, bool):
        return functools.partial(add, zero)
    return lambda value: add(copy.deepcopy(zero), value)


def count_by_value(rdd: RDD[Any]) -> dict[Any, int]:
    counts: dict[Any, int] = defaultdict(int)
    for value, count in rdd.mapPartitions(lambda values: Counter(values).items()).collect():
        counts[value] += count
    return counts
