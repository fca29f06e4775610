"""Passes a partition through another program."""

import contextlib
import shlex
import subprocess
from collections.abc import Iterable, Iterator
from concurrent.futures import ThreadPoolExecutor
from typing import IO, Any

from glint.errors import GlintError


def pipe(command: str, env: dict[str, str], checks: bool, values: Iterable[Any]) -> Iterator[str]:
    """The lines that the command prints when it is given a line for each value."""
    ends = subprocess.PIPE
    with (
        subprocess.Popen(shlex.split(command), env=env, stdin=ends, stdout=ends) as process,
        ThreadPoolExecutor(1) as feeder,
    ):
        assert process.stdin and process.stdout
        feeding = feeder.submit(_feed, values, process.stdin)
        try:
            for line in process.stdout:
                yield line.rstrip(b"\n").decode()
        except BaseException:
            process.kill()
            process.stdout.close()
            raise
        # An earlier step's failure must fail the task, and not only shorten the command's input.
        feeding.result()
    if checks and process.returncode:
        raise GlintError(f"The command `{command}` exited with status {process.returncode}.")


def _feed(values: Iterable[Any], out: IO[bytes]) -> None:
    try:
        for value in values:
            try:
                out.write(str(value).rstrip("\n").encode() + b"\n")
            except BrokenPipeError:
                return
    finally:
        with contextlib.suppress(BrokenPipeError):
            out.close()
