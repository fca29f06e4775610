"""Where a partition or an order is spelled out, it is PySpark 4.1's."""

import math
import operator
from collections import Counter

import pyspark
import pytest

from glint import StorageLevel, TaskContext
from glint.errors import GlintError, UnsupportedError


def parts(rdd):
    return rdd.glom().collect()


def test_collections_are_cut_where_pyspark_cuts_them(sc):
    assert parts(sc.parallelize(list(range(10)), 4)) == [[0, 1], [2, 3], [4, 5], [6, 7, 8, 9]]
    assert parts(sc.range(10, numSlices=4)) == [[0, 1], [2, 3, 4], [5, 6], [7, 8, 9]]
    assert sc.range(10**15).take(2) == [0, 1]


def test_steps_of_every_kind_fuse(sc):
    pairs = sc.range(4).filter(bool).flatMap(range).keyBy(str).mapValues(lambda n: n + 1).flatMapValues(range)
    assert pairs.collect() == [("0", 0), ("0", 0), ("1", 0), ("1", 1), ("0", 0), ("1", 0), ("1", 1)] + [
        ("2", n) for n in range(3)
    ]


def test_long_chains_run(sc):
    rdd = sc.range(3)
    for _ in range(300):
        rdd = rdd.flatMap(lambda n: [n + 1])
    assert rdd.collect() == [300, 301, 302]


def test_a_stop_iteration_fails_the_job_and_loses_no_elements(sc):
    with pytest.raises(GlintError, match="StopIteration"):
        sc.range(4).map(lambda _: next(iter([]))).count()


def test_a_step_sees_its_own_partition_under_coalesce_union_and_cartesian(sc):
    indexes = sc.range(3, numSlices=3).mapPartitionsWithIndex(lambda index, _: [index])
    assert parts(indexes.coalesce(1)) == [[0, 1, 2]]
    assert (indexes + indexes).collect() == [0, 1, 2, 0, 1, 2]
    assert indexes.cartesian(indexes).collect() == [(a, b) for a in range(3) for b in range(3)]


def test_keys_go_to_pysparks_partitions(sc):
    pairs = sc.parallelize([(key, 1) for key in [None, (1, "a"), -1, "x", (None, (2, 3)), 2.0]])
    assert parts(pairs.partitionBy(3).keys()) == [[None, (None, (2, 3))], [-1, "x"], [(1, "a"), 2.0]]
    assert pairs.partitionBy(3).lookup("x") == [1]


def test_repartition_deals_out_runs_of_ten(sc):
    assert parts(sc.range(40, numSlices=1).repartition(3)) == [
        [*range(10), *range(30, 40)],
        [*range(10, 20)],
        [*range(20, 30)],
    ]


def test_seeds_pick_pysparks_elements(sc):
    numbers = sc.range(200, numSlices=5)
    assert numbers.sample(False, 0.1, 3).take(6) == [11, 15, 27, 91, 93, 144]
    assert numbers.sample(True, 0.2, 3).take(8) == [0, 1, 5, 13, 15, 16, 19, 19]
    assert numbers.takeSample(False, 7, 1) == [107, 64, 189, 198, 95, 9, 175]
    assert numbers.randomSplit([1, 2, 7], 9)[0].take(4) == [2, 21, 29, 32]


@pytest.mark.parametrize(
    ("join", "unmatched"),
    [
        ("join", []),
        ("leftOuterJoin", [(2, ("c", None))]),
        ("rightOuterJoin", [(3, (None, "z"))]),
        ("fullOuterJoin", [(2, ("c", None)), (3, (None, "z"))]),
    ],
)
def test_joins(sc, join, unmatched):
    left, right = sc.parallelize([(1, "a"), (1, "b"), (2, "c")]), sc.parallelize([(3, "z"), (1, "x"), (1, None)])
    matched = [(1, (a, b)) for a in "ab" for b in ("x", None)]
    assert getattr(left, join)(right, 1).collect() == matched + unmatched


def test_sets_and_cogroups(sc):
    few, others = sc.parallelize([1, 2, 2, 3]), sc.parallelize([3, 4])
    assert sorted(few.subtract(others).collect()) == [1, 2, 2]
    assert few.intersection(others).collect() == [3]
    assert sorted(few.distinct().collect()) == [1, 2, 3]
    groups = few.keyBy(int).groupWith(sc.emptyRDD(), others.keyBy(int)).mapValues(lambda sides: [*map(list, sides)])
    assert groups.collectAsMap() == {1: [[1], [], []], 2: [[2, 2], [], []], 3: [[3], [], [3]], 4: [[], [], [4]]}


def test_rdds_that_are_partitioned_alike_stay_so(sc):
    left, right = (sc.range(6).keyBy(int).partitionBy(3) for _ in range(2))
    assert parts(left.union(right).keys()) == [[0, 3, 0, 3], [1, 4, 1, 4], [2, 5, 2, 5]]
    assert left.join(right).partitioner == left.partitioner


def test_zip_needs_equal_partitions(sc):
    numbers = sc.range(5000)
    assert numbers.zip(numbers.map(str)).collect() == [(n, str(n)) for n in range(5000)]
    with pytest.raises(GlintError, match="shorter"):
        numbers.zip(numbers.filter(bool)).count()


def test_reductions(sc):
    numbers = sc.range(1, 101, numSlices=12)
    assert numbers.treeReduce(operator.add) == numbers.fold(0, operator.add) == numbers.sum() == 5050
    assert (numbers.max(), numbers.min(key=operator.neg), numbers.top(2), numbers.takeOrdered(1)) == (
        100,
        100,
        [100, 99],
        [1],
    )
    assert numbers.stdev() == pytest.approx(math.sqrt(833.25))
    assert numbers.histogram(3) == ([1, 34, 67, 100], [33, 33, 34])
    assert numbers.histogram([0, 10, 50]) == ([0, 10, 50], [9, 41])
    assert numbers.keyBy(lambda n: n % 2).reduceByKeyLocally(max) == {1: 99, 0: 100}
    assert numbers.map(lambda n: str(n % 50)).countApproxDistinct() == 50
    with pytest.raises(ValueError, match="empty"):
        sc.parallelize([]).reduce(max)


def test_each_key_has_its_own_zero(sc):
    pairs = sc.parallelize([("a", 1), ("b", 2), ("a", 3)], 1)
    lists = pairs.aggregateByKey([], lambda seen, n: seen.append(n) or seen, operator.add)
    assert lists.collect() == [("a", [1, 3]), ("b", [2])]


def test_pipe_reports_the_failure_of_an_earlier_step(sc):
    assert sc.range(20).pipe("grep 7").collect() == ["7", "17"]
    assert sc.range(10**9, numSlices=1).pipe("cat").take(1) == ["0"]
    with pytest.raises(GlintError, match="ZeroDivisionError"):
        sc.range(3).map(lambda n: 1 // (n - 2)).pipe("cat").collect()


@pytest.mark.parametrize("level", [StorageLevel.MEMORY_ONLY, StorageLevel.DISK_ONLY])
def test_a_persisted_rdd_is_computed_once(sc, level):
    calls = sc.accumulator(0)
    rdd = sc.range(10).map(lambda n: calls.add(1) or n).persist(level)
    assert (rdd.sum(), rdd.map(str).count(), calls.value, rdd.getStorageLevel()) == (45, 10, 10, level)
    assert (rdd.unpersist().count(), calls.value) == (10, 20)


def test_a_checkpoint_replaces_the_lineage(sc, tmp_path):
    sc.setCheckpointDir(tmp_path)
    rdd = sc.range(6).keyBy(lambda n: n % 2).reduceByKey(operator.add)
    rdd.checkpoint()
    assert (rdd.isCheckpointed(), rdd.count(), rdd.isCheckpointed()) == (False, 2, True)
    assert b"parallelize" not in rdd.toDebugString()
    assert rdd.collect() == [(0, 6), (1, 9)]


def test_tasks_know_their_context(sc):
    sc.setLocalProperty("shift", "night")
    seen = sc.range(2).map(lambda _: (TaskContext.get().partitionId(), TaskContext.get().getLocalProperty("shift")))
    assert seen.collect() == [(0, "night"), (1, "night")]
    sc.setLocalProperty("shift", None)
    assert (seen.values().collect(), TaskContext.get()) == ([None, None], None)


def test_pysparks_own_task_context_is_told_too(sc):
    assert sc.range(2).map(lambda _: pyspark.TaskContext.get().partitionId()).collect() == [0, 1]


def test_what_is_missing_is_refused_by_name(sc):
    with pytest.raises(UnsupportedError, match="barrier"):
        sc.range(1).barrier()


class TestBeyondTheWorkersMemory:
    SIZE = 400_000

    def test_combining(self, sc):
        pairs = sc.range(self.SIZE).map(lambda n: (str(n % 150_000), 1))
        assert pairs.reduceByKey(operator.add, 1).values().countByValue() == {3: 100_000, 2: 50_000}

    def test_one_large_group_is_read_from_disk_in_order(self, sc):
        groups = sc.range(self.SIZE).groupBy(lambda n: n if n % 4 == 0 else -1, 1)
        summary = groups.values().map(
            lambda group: (len(group), list(group) == sorted(group), type(group.data).__name__)
        )
        assert summary.countByValue() == {(1, True, "list"): 100_000, (300_000, True, "_SpilledValues"): 1}
        assert list(groups.lookup(-1)[0]) == [n for n in range(self.SIZE) if n % 4]

    def test_joining(self, sc):
        left, right = sc.range(0, self.SIZE, 2).keyBy(str), sc.range(0, self.SIZE, 3).keyBy(str)
        found = left.fullOuterJoin(right, 1).values().map(lambda pair: (pair[0] is not None, pair[1] is not None))
        expected = Counter((n % 2 == 0, n % 3 == 0) for n in range(self.SIZE) if n % 2 == 0 or n % 3 == 0)
        assert found.countByValue() == expected

    @pytest.mark.parametrize("ascending", [True, False])
    def test_sorting_is_stable(self, sc, ascending):
        def key(n):
            return n * 7919 % 1000

        result = sc.range(self.SIZE).sortBy(key, ascending, 2).collect()
        assert result == sorted(range(self.SIZE), key=key, reverse=not ascending)
