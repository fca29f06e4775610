"""The life of a worker: it serves one call after another, and ends with the JVM."""

import faulthandler
import fcntl
import os
import signal
import socket
import sys
import threading
from importlib import import_module, invalidate_caches

from glint_worker.channel import Abandoned, Channel

_SOCKET_BUFFER_BYTES = 1 << 20


def serve(address: str) -> None:
    _end_with_parent()
    faulthandler.enable()
    connection = socket.socket(socket.AF_UNIX)
    connection.setsockopt(socket.SOL_SOCKET, socket.SO_SNDBUF, _SOCKET_BUFFER_BYTES)
    connection.connect(address)
    channel = Channel(connection)
    try:
        while True:
            channel.finish(_run(channel.expect().decode(), channel))
    except ConnectionError:
        _kill_group()


def _run(header: str, channel: Channel) -> str | None:
    """Runs module:function, and gives the traceback if it fails."""
    handler, folder, *module_path = header.split("\0")
    module, _, function = handler.partition(":")
    worker = os.getpid()
    try:
        if folder:
            os.chdir(folder)
        if module_path:
            sys.path[:0] = [entry for entry in module_path if entry not in sys.path]
            invalidate_caches()
        getattr(import_module(module), function)(channel)
    except Abandoned:
        pass
    except BaseException as error:
        return _describe(error)
    finally:
        if os.getpid() != worker:  # A child that the user forked must not answer too.
            os._exit(0)
    return None


def _describe(error: BaseException) -> str:
    """The traceback from the first frame that is not the worker's own."""
    import traceback

    frames = error.__traceback__
    while frames is not None and frames.tb_frame.f_code.co_filename.startswith("glint_worker/"):
        frames = frames.tb_next
    return "".join(traceback.format_exception(type(error), error, frames or error.__traceback__))


def _end_with_parent() -> None:
    """Has this process and its children killed when standard input closes, as it does however the JVM ends."""
    if os.getpgrp() != os.getpid():
        os.setsid()
    lifeline = os.dup(0)
    with open(os.devnull) as nothing:
        os.dup2(nothing.fileno(), 0)
    if sys.platform == "linux":
        # The kernel sends the signal, so it also ends native code that never lets another thread run.
        fcntl.fcntl(lifeline, fcntl.F_SETOWN, -os.getpid())
        fcntl.fcntl(lifeline, fcntl.F_SETSIG, signal.SIGKILL)
        fcntl.fcntl(lifeline, fcntl.F_SETFL, fcntl.fcntl(lifeline, fcntl.F_GETFL) | os.O_ASYNC)
    else:
        threading.Thread(target=_watch, args=(lifeline,), daemon=True).start()


def _watch(lifeline: int) -> None:
    os.read(lifeline, 1)
    _kill_group()


def _kill_group() -> None:
    os.killpg(os.getpid(), signal.SIGKILL)
