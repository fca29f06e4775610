import os
import pickle
import signal
import subprocess
import sys
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest

from glint import AccumulatorParam, SparkContext, inheritable_thread_target
from glint.errors import GlintError, JobCancelledError, UnsupportedError

GLINT = Path(__file__).resolve().parents[2] / "bin/glint"


def eventually(condition):
    deadline = time.monotonic() + 60
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.02)


def has_ended(pid):
    try:
        return Path(f"/proc/{pid}/stat").read_text().rpartition(")")[2].split()[0] == "Z"
    except OSError:
        return True


def test_a_failure_has_its_traceback_and_spares_the_context(sc):
    def look_up(n):
        return {0: "zero"}[n]

    with pytest.raises(GlintError, match=r"(?s)in look_up.*KeyError: 1"):
        sc.range(2).map(look_up).collect()
    with pytest.raises(GlintError, match="exit status was 3"):
        sc.range(2).foreach(lambda _: os._exit(3))
    assert sc.range(2).count() == 2


def test_a_task_cannot_use_the_driver(sc):
    numbers = sc.range(2)
    with pytest.raises((GlintError, pickle.PicklingError), match="only by the driver"):
        numbers.map(lambda _: numbers.count()).collect()
    with pytest.raises(ValueError, match="getOrCreate"):
        SparkContext()
    with pytest.raises(UnsupportedError, match="yarn"):
        SparkContext("yarn")


def test_a_broadcast_is_a_snapshot_until_it_is_destroyed(sc):
    words = ["a"]
    shared = sc.broadcast(words)
    words.append("b")
    lengths = sc.range(2).map(lambda _: len(shared.value))
    assert lengths.sum() == 2
    shared.destroy()
    with pytest.raises(GlintError, match="destroyed"):
        lengths.sum()


def test_accumulators_of_any_type(sc):
    class Union(AccumulatorParam):
        def zero(self, value):
            return set()

        def addInPlace(self, value1, value2):
            return value1 | value2

    seen = sc.accumulator({9}, Union())
    sc.range(3).foreach(lambda n: seen.add({n}))
    assert seen.value == {0, 1, 2, 9}
    with pytest.raises(GlintError, match="not read"):
        sc.range(1).foreach(lambda _: seen.value)


def test_a_group_is_cancelled_from_another_thread(sc, tmp_path):
    def wait(_):
        (tmp_path / "started").touch()
        time.sleep(600)

    sc.setJobGroup("slow", "waits")
    job = inheritable_thread_target(sc.range(1).foreach)
    sc.setJobGroup(None, None)
    with ThreadPoolExecutor(1) as pool:
        running = pool.submit(job, wait)
        eventually((tmp_path / "started").exists)
        assert sc.range(3).count() == 3
        sc.cancelJobGroup("slow")
        assert isinstance(running.exception(), JobCancelledError)


def test_a_retried_task_counts_once_and_values_outlive_the_context(program):
    process = program("""
        import os
        os.environ["PYTHONHASHSEED"] = "random"
        from glint import SparkContext, TaskContext
        with SparkContext("local[2,2]") as sc:
            calls = sc.accumulator(0)
            sc.range(4).foreach(lambda _: calls.add(1) or 1 / TaskContext.get().attemptNumber())
            print(sc.parallelize("abcdefgh" * 2).distinct(4).count())
        with SparkContext() as second:
            print(calls.value, second.range(3).sum())
    """)
    assert process.communicate()[0] == "8\n4 3\n"


STUCK = """
    import os, signal, time
    from glint import SparkContext, SparkFiles
    # A shell's background job inherits an ignored SIGINT.
    signal.signal(signal.SIGINT, signal.default_int_handler)
    sc = SparkContext("local[1]")
    def wait(_):
        with open("draft", "w") as file:
            print(os.getpid(), os.getppid(), SparkFiles.getRootDirectory(), file=file)
        os.rename("draft", "started")
        time.sleep(600)
    try:
        sc.range(1).foreach(wait)
    except KeyboardInterrupt:
        print("then", sc.range(4).sum())
        time.sleep(600)
"""


@pytest.mark.skipif(sys.platform != "linux", reason="reads /proc")
def test_ctrl_c_cancels_the_job_alone(program, tmp_path):
    process = program(STUCK)
    eventually((tmp_path / "started").exists)
    worker, jvm, _ = (tmp_path / "started").read_text().split()
    process.send_signal(signal.SIGINT)
    assert process.stdout.readline() == "then 6\n"
    eventually(lambda: has_ended(worker))
    assert not has_ended(jvm)


@pytest.mark.skipif(sys.platform != "linux", reason="reads /proc")
def test_nothing_outlives_a_killed_driver(program, tmp_path):
    process = program(STUCK)
    eventually((tmp_path / "started").exists)
    worker, jvm, folder = (tmp_path / "started").read_text().split()
    assert Path(folder).parent.stat().st_mode & 0o077 == 0
    process.kill()
    eventually(lambda: has_ended(worker) and has_ended(jvm))
    assert not Path(folder).parent.exists()


def test_the_end_of_the_jvm_is_an_error_and_no_hang(program):
    process = program("""
        import os
        from glint import SparkContext
        try:
            SparkContext().range(1).foreach(lambda _: os.kill(os.getppid(), 9))
        except RuntimeError as error:
            print("JVM ended" in str(error), SparkContext.getOrCreate().range(3).count())
    """)
    assert process.communicate()[0] == "True 3\n"


def test_the_rehearsal_for_quick_starts_succeeds():
    assert subprocess.check_output([GLINT, "rehearse", "--plugins"], stderr=subprocess.STDOUT) == b""


def test_the_command_runs_an_unchanged_script(program):
    script = """
        from pyspark import SparkContext
        sc = SparkContext.getOrCreate()
        print(sc.appName, sc.defaultParallelism, sc.range(4).sum(), type(sc).__module__)
    """
    process = program(script, GLINT, "python", "--master", "local[3]", "-c", "spark.app.name=night")
    assert process.communicate()[0] == "night 3 6 glint.context\n"
