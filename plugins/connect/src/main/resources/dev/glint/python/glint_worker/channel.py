"""Frames of bytes to and from the JVM. PythonCall.java is the other end."""

import socket
from collections.abc import Iterator

END = -1
FAILED = -2
ABANDONED = -3

_MAX_FRAME = 2**31 - 16
_SMALL_FRAME = 1 << 14


class Abandoned(BaseException):
    """The JVM wants no more output. It is no Exception, so that users' handlers let it pass."""


class Channel:
    """The input and output of one call. Iterating gives the frames of input that are left."""

    def __init__(self, connection: socket.socket) -> None:
        self._connection = connection
        self._reader = connection.makefile("rb")
        self._ending: int | None = None

    def read(self) -> bytes | None:
        """The next frame, or None at the end of the input."""
        if self._ending is None:
            length = int.from_bytes(self._read_exactly(4), "big", signed=True)
            if length >= 0:
                return self._read_exactly(length)
            self._ending = length
        if self._ending == ABANDONED:
            raise Abandoned
        return None

    def expect(self) -> bytes:
        """The next frame, which the protocol promises."""
        frame = self.read()
        if frame is None:
            raise EOFError("the input ended early")
        return frame

    def __iter__(self) -> Iterator[bytes]:
        return iter(self.read, None)

    def write(self, frame: bytes | bytearray | memoryview) -> None:
        """Sends one frame at once, waiting while the JVM is behind."""
        length = memoryview(frame).nbytes
        if length > _MAX_FRAME:
            raise ValueError(f"{length} bytes are too many for one batch of results; the limit is 2 GB")
        header = length.to_bytes(4, "big")
        if length <= _SMALL_FRAME:
            self._connection.sendall(header + frame)
        else:
            self._connection.sendall(header)
            self._connection.sendall(frame)

    def finish(self, traceback: str | None) -> None:
        """Ends the output and skips the rest of the input, after which the next call may begin."""
        if traceback is not None:
            self._signal(FAILED)
            self.write(traceback.encode(errors="backslashreplace"))
        self._signal(END)
        try:
            for _ in self:
                pass
        except Abandoned:
            pass
        self._ending = None

    def _signal(self, signal: int) -> None:
        self._connection.sendall(signal.to_bytes(4, "big", signed=True))

    def _read_exactly(self, length: int) -> bytes:
        data = self._reader.read(length)
        if len(data) < length:
            raise ConnectionError("the JVM closed the connection")
        return data
