"""Fixtures that all tests of a run share. Pytest finds them once the package is installed."""

from collections.abc import Iterator

import pytest

from glint import SparkConf, SparkContext, SparkSession


@pytest.fixture(scope="session")
def glint_conf() -> dict[str, str]:
    """The settings of ``sc`` and ``spark``. Override it in ``conftest.py``."""
    return {}


@pytest.fixture(scope="session")
def sc(glint_conf: dict[str, str], tmp_path_factory: pytest.TempPathFactory) -> Iterator[SparkContext]:
    """A SparkContext, whose tables go to a temporary folder."""
    conf = SparkConf().set("spark.sql.warehouse.dir", tmp_path_factory.mktemp("warehouse"))
    with SparkContext.getOrCreate(conf.setAll(glint_conf.items())) as context:
        yield context


@pytest.fixture(scope="session")
def spark(sc: SparkContext) -> SparkSession:
    """A SparkSession on ``sc``."""
    return SparkSession.builder.getOrCreate()
