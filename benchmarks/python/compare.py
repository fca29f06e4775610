"""Times the same Python programs on Glint and on PySpark, and compares their results."""

import argparse
import itertools
import json
import os
import random
import subprocess
import sys
import tempfile
import time
from collections import defaultdict
from pathlib import Path

HERE = Path(__file__).resolve().parent
ROOT = HERE.parents[1]
WORDS = 50_000
SPARK_SETTINGS = {
    "spark.ui.enabled": "false",
    "spark.ui.showConsoleProgress": "false",
    "spark.log.level": "ERROR",
    "spark.driver.host": "127.0.0.1",
    "spark.driver.bindAddress": "127.0.0.1",
    "spark.sql.shuffle.partitions": 2 * os.cpu_count(),
}


def write_text(path, lines):
    """Lines of ten words, whose frequencies follow Zipf's law."""
    chance = random.Random(1)
    words = ["".join(chance.choices("abcdefghijklmnopqrstuvwxyz", k=chance.randint(2, 9))) for _ in range(WORDS)]
    weights = list(itertools.accumulate(1 / rank for rank in range(1, WORDS + 1)))
    draft = path.with_suffix(".draft")
    with open(draft, "w") as file:
        for _ in range(lines):
            print(*chance.choices(words, cum_weights=weights, k=10), file=file)
    draft.rename(path)


def run(script, *arguments):
    settings = " ".join(f"--conf {key}={value}" for key, value in SPARK_SETTINGS.items())
    variables = {
        "PYTHONPATH": str(ROOT / "python"),
        "PYSPARK_PYTHON": sys.executable,
        "PYSPARK_SUBMIT_ARGS": f"{settings} pyspark-shell",
        "SPARK_LOCAL_IP": "127.0.0.1",
    }
    command = [sys.executable, HERE / script, *map(str, arguments)]
    with tempfile.TemporaryDirectory() as folder:
        return subprocess.check_output(command, cwd=folder, env=os.environ | variables, text=True)


def measure(package, text, given):
    """The name, seconds and result of each run."""
    jobs = run("rdd_jobs.py", package, text, int(4_000_000 * given.scale), given.passes)
    yield from map(json.loads, jobs.splitlines())
    for _ in range(given.passes):
        began = time.perf_counter()
        answer = run("one_query.py", package, ROOT / "examples/data/orders.csv")
        yield "one_query", time.perf_counter() - began, answer


def main():
    parser = argparse.ArgumentParser("benchmark python", description=__doc__)
    parser.add_argument("--scale", type=float, default=1, help="1 is 3 million lines of text, and 4 million pairs")
    parser.add_argument("--passes", type=int, default=3, help="how often each job runs; the best time counts")
    given = parser.parse_args()

    lines = int(3_000_000 * given.scale)
    text = ROOT / f"benchmarks/target/data/words-{lines}.txt"
    if not text.exists():
        text.parent.mkdir(parents=True, exist_ok=True)
        write_text(text, lines)

    times, results = defaultdict(lambda: defaultdict(list)), defaultdict(set)
    for package in "glint", "pyspark":
        print("Running on", package, file=sys.stderr)
        for job, seconds, result in measure(package, text, given):
            times[job][package].append(seconds)
            results[job].add(repr(result))

    print("| Job | Glint | PySpark | Times as fast | Results |\n|---|---:|---:|---:|---|")
    for job, seconds in times.items():
        glint, pyspark = min(seconds["glint"]), min(seconds["pyspark"])
        verdict = "same" if len(results[job]) == 1 else "DIFFER"
        print(f"| {job} | {glint:.2f} | {pyspark:.2f} | {pyspark / glint:.1f} | {verdict} |")
    return any(len(found) > 1 for found in results.values())


if __name__ == "__main__":
    sys.exit(main())
