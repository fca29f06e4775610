import gzip
import shutil
import threading
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path

import pytest

from glint import SparkFiles
from glint.errors import GlintError


@pytest.mark.parametrize("codec", [None, "gzip", "org.apache.hadoop.io.compress.BZip2Codec"])
def test_text_comes_back(sc, tmp_path, codec):
    sc.parallelize(["", "潮 😀", b"raw", (1, 2), ""], 3).saveAsTextFile(tmp_path / "out", codec)
    assert sc.textFile(tmp_path / "out").collect() == ["", "潮 😀", "raw", "(1, 2)", ""]


def test_whole_files_and_records(sc, tmp_path):
    (tmp_path / "a").write_bytes(b"abcd")
    (tmp_path / "b.gz").write_bytes(gzip.compress(b"x\ny"))
    assert sc.wholeTextFiles(tmp_path).values().collect() == ["abcd", "x\ny"]
    assert sc.binaryFiles(tmp_path / "a").collect() == [(f"file:{tmp_path}/a", b"abcd")]
    assert sc.binaryRecords(tmp_path / "a", 2).collect() == [b"ab", b"cd"]
    assert sc.textFile(tmp_path / "b.gz", use_unicode=False).collect() == [b"x", b"y"]


def test_pickles_come_back(sc, tmp_path):
    values = [{n: (n, {str(n)})} for n in range(25)]
    sc.parallelize(values).saveAsPickleFile(tmp_path / "out")
    assert sc.pickleFile(tmp_path / "out").collect() == values


@pytest.mark.parametrize("value", [None, True, -7, -(2**40), 0.5, "潮" * 300, b"\0", {"a": {1: None}}])
def test_sequence_files_come_back(sc, tmp_path, value):
    pairs = [(key, value) for key in (0, 255, 65_535, 2**31 - 1)]
    sc.parallelize(pairs).saveAsSequenceFile(tmp_path / "out", "org.apache.hadoop.io.compress.DefaultCodec")
    assert sc.sequenceFile(tmp_path / "out").collect() == pairs


@pytest.mark.parametrize(
    ("write", "read", "outputs", "inputs"),
    [
        ("saveAsHadoopFile", "hadoopFile", "mapred", "mapred"),
        ("saveAsNewAPIHadoopFile", "newAPIHadoopFile", "mapreduce.lib.output", "mapreduce.lib.input"),
    ],
)
def test_hadoop_formats_are_named_as_text(sc, tmp_path, write, read, outputs, inputs):
    long, text = "org.apache.hadoop.io.LongWritable", "org.apache.hadoop.io.Text"
    pairs = [(2**40, "large"), *((n, str(n)) for n in range(20_000))]
    getattr(sc.parallelize(pairs, 4), write)(
        tmp_path / "out", f"org.apache.hadoop.{outputs}.SequenceFileOutputFormat", long
    )
    assert sc.sequenceFile(tmp_path / "out").collect() == pairs

    (tmp_path / "records").write_text("x\ny;z")
    conf = {"textinputformat.record.delimiter": ";"}
    records = getattr(sc, read)(
        tmp_path / "records", f"org.apache.hadoop.{inputs}.TextInputFormat", long, text, conf=conf
    )
    assert records.collect() == [(0, "x\ny"), (4, "z")]


def test_other_file_systems_are_read_too(sc, tmp_path):
    (tmp_path / "served.txt").write_text("a\nb\n")
    with ThreadingHTTPServer(("127.0.0.1", 0), partial(SimpleHTTPRequestHandler, directory=tmp_path)) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        url = f"http://127.0.0.1:{server.server_port}/served.txt"
        assert sc.textFile(url).collect() == ["a", "b"]
        sc.addFile(url)
        server.shutdown()
    assert Path(SparkFiles.get("served.txt")).read_text() == "a\nb\n"


def test_missing_and_existing_paths_raise_pythons_own_errors(sc, tmp_path):
    with pytest.raises(FileNotFoundError, match="nothing"):
        sc.textFile(tmp_path / "nothing").count()
    with pytest.raises(FileExistsError):
        sc.range(1).saveAsTextFile(tmp_path)


def test_a_failed_save_leaves_nothing(sc, tmp_path):
    with pytest.raises(GlintError, match="ZeroDivisionError"):
        sc.range(4).map(lambda n: 1 // (n - 3)).saveAsTextFile(tmp_path / "out")
    assert list(tmp_path.iterdir()) == []


def test_added_modules_can_be_imported_by_running_workers(sc, tmp_path):
    sc.range(2).count()
    (tmp_path / "tax_rates.py").write_text("VAT = 25")
    (tmp_path / "zipped/tariffs").mkdir(parents=True)
    (tmp_path / "zipped/tariffs/__init__.py").write_text("DUTY = 3")
    sc.addPyFile(tmp_path / "tax_rates.py")
    sc.addPyFile(shutil.make_archive(tmp_path / "tariffs", "zip", tmp_path / "zipped"))

    def total(_):
        return __import__("tax_rates").VAT + __import__("tariffs").DUTY

    assert sc.range(2).map(total).collect() == [total(0)] * 2 == [28, 28]


def test_added_files_and_archives(sc, tmp_path):
    (tmp_path / "lists").mkdir()
    (tmp_path / "lists/stop.txt").write_text("the")
    with pytest.raises(ValueError, match="recursive"):
        sc.addFile(tmp_path / "lists")
    sc.addFile(tmp_path / "lists", recursive=True)
    sc.addArchive(shutil.make_archive(tmp_path / "packed", "gztar", tmp_path / "lists") + "#alias")
    names = sc.parallelize(["lists/stop.txt", "alias/stop.txt"])
    assert names.map(lambda name: Path(SparkFiles.get(name)).read_text()).collect() == ["the", "the"]
    with pytest.raises(ValueError, match="already taken"):
        sc.addFile(tmp_path / "other/lists")
