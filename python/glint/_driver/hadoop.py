"""Reads and writes pairs through Hadoop's formats. ``HadoopPairs.java`` is the other end."""

from __future__ import annotations

import os
from collections.abc import Mapping
from typing import TYPE_CHECKING, Any, NamedTuple

from glint._driver import outputs
from glint.errors import UnsupportedError

if TYPE_CHECKING:
    from glint.context import SparkContext
    from glint.rdd import RDD, Path

Conf = Mapping[str, str] | None


class Place(NamedTuple):
    """Where pairs are, for a format of the package ``mapreduce`` if ``is_new``, and else of ``mapred``."""

    is_new: bool
    path: Path | None
    conf: Conf
    key_converter: str | None
    value_converter: str | None

    def read(self, context: SparkContext, input_format: str) -> RDD[Any]:
        return context._source("hadoopFile", *self._arguments(), input_format)

    def write(
        self, rdd: RDD[Any], keys: str | None = None, values: str | None = None, output_format: str | None = None
    ) -> None:
        outputs.plain_pairs(rdd).run("saveHadoop", *self._arguments(), keys, values, output_format)

    def _arguments(self) -> tuple[object, ...]:
        if self.key_converter or self.value_converter:
            raise UnsupportedError("key and value converters")
        settings = {key: str(value) for key, value in (self.conf or {}).items()}
        return self.is_new, None if self.path is None else os.fspath(self.path), settings


def compressed(conf: Conf, codec: str | None) -> Conf:
    prefix = "mapreduce.output.fileoutputformat.compress"
    return (
        conf if codec is None else {**(conf or {}), prefix: "true", f"{prefix}.codec": codec, f"{prefix}.type": "BLOCK"}
    )
