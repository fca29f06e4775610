"""Writes the files that ArrowFormatTest reads. Needs pyarrow; run it in this folder."""

from decimal import Decimal

import pyarrow as pa


def write(name, batches, new=pa.ipc.new_file, **options):
    with new(name, batches[0].schema, options=pa.ipc.IpcWriteOptions(**options)) as out:
        for batch in batches:
            out.write_batch(batch)


columns = {
    "u8": (255, pa.uint8()),
    "u64": (2**64 - 1, pa.uint64()),
    "half": (-1.5, pa.float16()),
    "d32": (Decimal("-1.25"), pa.decimal32(5, 2)),
    "d256": (Decimal("-1.25"), pa.decimal256(30, 2)),
    "large": ("é", pa.large_string()),
    "view": ("longer than twelve bytes", pa.string_view()),
    "fixed": (b"ab", pa.binary(2)),
    "day": (-86400000, pa.date64()),
    "clock": (61, pa.time32("s")),
    "nanos": (-1, pa.timestamp("ns")),
    "zoned": (5, pa.timestamp("ms", "Europe/Paris")),
    "span": ((1, -2, 3000), pa.month_day_nano_interval()),
    "pair": ([1, None], pa.list_(pa.int32(), 2)),
    "kinds": (["b", "a", "b"], pa.large_list(pa.dictionary(pa.int8(), pa.string()))),
}
types = pa.record_batch({name: pa.array([None, value], type) for name, (value, type) in columns.items()})
write("types.arrow", [types], compression="zstd")
write("types-legacy.arrows", [types], pa.ipc.new_stream, use_legacy_format=True)

# Over 64 KB, so that LZ4 blocks refer to each other.
write("linked.feather", [pa.record_batch({"n": [i % 7 for i in range(30000)]})], compression="lz4")

steps = [([0], ["a"]), ([1, 0], ["a", "b"]), ([0], ["c"])]
batches = [pa.record_batch({"kind": pa.DictionaryArray.from_arrays(*step)}) for step in steps]
write("dictionaries.arrows", batches, pa.ipc.new_stream, emit_dictionary_deltas=True)

union = pa.UnionArray.from_sparse(pa.array([0], pa.int8()), [pa.array([1]), pa.array(["a"])])
write("union.arrow", [pa.record_batch({"either": union, "n": [7]})])
