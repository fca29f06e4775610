"""Walks batches whose rows are sorted by group. Their last column marks each row that starts a new one."""

from collections.abc import Iterator
from itertools import groupby, pairwise
from operator import itemgetter

import pyarrow as pa


def groups_of(batches: Iterator[pa.RecordBatch]) -> Iterator[Iterator[pa.RecordBatch]]:
    """The pieces of each group, none of them empty. What is left of a group is skipped when the next is asked for."""
    for _, pieces in groupby(_numbered(batches), itemgetter(0)):
        yield map(itemgetter(1), pieces)


def _numbered(batches: Iterator[pa.RecordBatch]) -> Iterator[tuple[int, pa.RecordBatch]]:
    group = 0
    for batch in batches:
        starts = batch.column(batch.num_columns - 1).to_numpy(zero_copy_only=False).nonzero()[0].tolist()
        for number, (start, end) in enumerate(pairwise([0, *starts, batch.num_rows]), group):
            if start < end:
                yield number, batch.slice(start, end - start)
        group += len(starts)
