"""rdd_jobs.py PACKAGE TEXT PAIRS PASSES: prints the name, seconds and result of each run of each job."""

import importlib
import json
import sys
import time
from operator import add

package, text, pairs, passes = sys.argv[1], sys.argv[2], int(sys.argv[3]), int(sys.argv[4])
sc = importlib.import_module(package).SparkContext()


def word_count():
    counts = sc.textFile(text).flatMap(lambda line: line.split()).map(lambda word: (word, 1)).reduceByKey(add)
    return counts.takeOrdered(100, key=lambda pair: (-pair[1], pair[0]))


def pair_join():
    customers = pairs // 4
    orders = sc.range(pairs).map(lambda n: (n * 7919 % customers, n % 100))
    names = sc.range(customers).map(lambda n: (n, f"customer {n}"))
    return orders.join(names).map(lambda pair: pair[1][0] * len(pair[1][1])).sum()


for job in [word_count, pair_join] * passes:
    began = time.perf_counter()
    result = job()
    print(json.dumps([job.__name__, time.perf_counter() - began, result]), flush=True)
sc.stop()
