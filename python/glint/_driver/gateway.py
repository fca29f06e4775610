"""Calls to the JVM, as pickles on its standard streams. ``Gateway.java`` is the other end.

No other process can reach those pipes, and the JVM ends when they close.
"""

import contextlib
import itertools
import os
import pickle
import subprocess
import threading
from collections import deque
from queue import SimpleQueue
from typing import IO, Any

from glint.errors import GlintError, JobCancelledError
from glint.threads import local_properties

_GREETING = b"glint-python-gateway\n"
_STOP_SECONDS = 10

_ERRORS: dict[str, type[Exception]] = {
    "cancelled": JobCancelledError,
    "missing": FileNotFoundError,
    "exists": FileExistsError,
    "argument": ValueError,
    "failed": GlintError,
}


class Gateway:
    """Any number of threads may call. Only two threads of its own touch the pipes, so Ctrl-C cannot cut a message."""

    def __init__(self, process: "subprocess.Popen[bytes]") -> None:
        self._process = process
        self._owner = os.getpid()
        self._ids = itertools.count()
        self._requests: SimpleQueue[bytes | None] = SimpleQueue()
        self._waiting: dict[int, SimpleQueue[tuple[str | None, Any]]] = {}
        self._ending: str | None = None
        #: The handles of unreachable RDDs. They go with the next call, since a finalizer may run at any point.
        self.released: deque[int] = deque()
        self._reader = threading.Thread(target=self._read, args=(process.stdout,), name="glint-replies", daemon=True)
        self._reader.start()
        threading.Thread(target=self._write, args=(process.stdin,), name="glint-requests", daemon=True).start()

    @property
    def is_open(self) -> bool:
        return self._ending is None and os.getpid() == self._owner

    def call(self, method: str, *arguments: object) -> Any:
        """The answer of the JVM. If the wait is interrupted, as by Ctrl-C, the call's jobs are cancelled."""
        number = next(self._ids)
        replies = self._waiting[number] = SimpleQueue()
        try:
            if not self.is_open:
                raise GlintError(self._ending or "A SparkContext cannot be used in a forked process.")
            try:
                self._send(number, method, arguments)
                error, answer = replies.get()
            except BaseException:
                self._send(number, "cancel", ())
                raise
        finally:
            del self._waiting[number]
        if error is not None:
            raise _ERRORS[error](answer)
        return answer

    def close(self) -> None:
        """Ends the JVM and waits for it."""
        if os.getpid() != self._owner:
            return
        self._ending = self._ending or "The SparkContext has been stopped."
        self._send(-1, "stop", ())
        self._requests.put(None)
        self._reader.join(_STOP_SECONDS)
        self._process.kill()

    def _send(self, number: int, method: str, arguments: tuple[object, ...]) -> None:
        released: list[int] = []
        with contextlib.suppress(IndexError):
            while True:
                released.append(self.released.pop())
        self._requests.put(pickle.dumps((number, method, arguments, local_properties.get({}), released), 4))

    def _write(self, pipe: IO[bytes]) -> None:
        with contextlib.suppress(BrokenPipeError), pipe:
            for request in iter(self._requests.get, None):
                pipe.write(request)
                pipe.flush()

    def _read(self, pipe: IO[bytes]) -> None:
        try:
            with contextlib.suppress(EOFError, pickle.UnpicklingError), pipe:
                # An agent or option of the JVM may print before Glint has the stream to itself.
                while (line := pipe.readline()) and not line.endswith(_GREETING):
                    os.write(2, line)
                while True:
                    self._deliver(*pickle.load(pipe))
        finally:
            self._requests.put(None)
            status = self._process.wait()
            self._ending = self._ending or f"Glint's JVM ended with status {status}. Standard error may say why."
            for number in list(self._waiting):
                self._deliver(number, "failed", self._ending)

    def _deliver(self, number: int, error: str | None, answer: object) -> None:
        if (replies := self._waiting.get(number)) is not None:
            replies.put((error, answer))
