"""The properties that go with a thread's jobs."""

from __future__ import annotations

import functools
import threading
from collections.abc import Callable
from contextvars import ContextVar
from typing import Any, ParamSpec, TypeVar

P = ParamSpec("P")
R = TypeVar("R")

#: Each value is replaced whole and never changed, so threads may share one.
local_properties: ContextVar[dict[str, str]] = ContextVar("local_properties")


def inheritable_thread_target(f: Callable[P, R]) -> Callable[P, R]:
    """Makes ``f`` run, on any thread, with the job group and properties that this one has now."""
    inherited = local_properties.get({})

    @functools.wraps(f)
    def target(*args: P.args, **kwargs: P.kwargs) -> R:
        token = local_properties.set(inherited)
        try:
            return f(*args, **kwargs)
        finally:
            local_properties.reset(token)

    return target


class InheritableThread(threading.Thread):
    """A thread whose jobs have the group and properties of the thread that starts it."""

    def __init__(self, target: Callable[..., object], *args: Any, **kwargs: Any) -> None:
        super().__init__(None, target, *args, **kwargs)

    def start(self) -> None:
        self._inherited = local_properties.get({})
        super().start()

    def run(self) -> None:
        local_properties.set(self._inherited)
        super().run()
