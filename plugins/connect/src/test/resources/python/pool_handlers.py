"""The handlers that PythonPoolTest calls."""

import os
import re
import subprocess
import sys

from glint_worker.channel import Channel


def echo(channel: Channel) -> None:
    for frame in channel:
        print(end="")
        channel.write(frame)


def identify(channel: Channel) -> None:
    os.write(1, b"\n")
    channel.write(f"{os.getpid()}{sys.stdin.read()}".encode())


def libraries(channel: Channel) -> None:
    channel.write(repr(sorted({"pyspark", "pandas", "pyarrow", "numpy"} & set(sys.modules))).encode())


def divide(channel: Channel) -> None:
    channel.write(str(1 // int(channel.expect())).encode())


def crash(channel: Channel) -> None:
    os._exit(7)


def hang(channel: Channel) -> None:
    """Names itself and a child, and then stays in native code that holds the interpreter's lock."""
    child = subprocess.Popen(["sleep", "600"])
    channel.write(f"{os.getpid()} {child.pid}".encode())
    re.match("(a*)*b", "a" * 100)
