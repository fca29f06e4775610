"""Tells an operator when to spill."""

import math
import os
import resource
import sys
from typing import ClassVar

_MAX_STRIDE = 64


class MemoryGauge:
    """Watches how far the process has grown since an operator started. Ask it at even intervals."""

    #: The bytes that one operator may hold. Each task sets it.
    budget: ClassVar[int] = 512 << 20

    def __init__(self) -> None:
        self._resident = _resident_bytes()
        self._limit = self._resident + self.budget
        self._stride = self._countdown = 1
        self._calls = 0
        self._calls_that_fit = math.inf
        self._has_spilled = False

    def is_full(self) -> bool:
        self._calls += 1
        self._countdown -= 1
        if self._countdown > 0:
            return self._calls >= self._calls_that_fit
        before, self._resident = self._resident, _resident_bytes()
        is_slow = self._resident - before < self.budget // _MAX_STRIDE
        self._stride = self._countdown = min(self._stride * 2, _MAX_STRIDE) if is_slow else 1
        return self._resident > self._limit or self._calls >= self._calls_that_fit

    def emptied(self) -> None:
        """Hears that the operator has let go of its records."""
        # Python may keep freed memory, so the process's size says less with each spill, and the
        # number of records takes over. The first spill does not count, since the user's function
        # may have loaded something large.
        if self._has_spilled:
            self._calls_that_fit = self._calls
        self._has_spilled = True
        self._calls = 0
        self._resident = _resident_bytes()
        self._limit = max(self._limit, self._resident + self.budget // 4)


def _resident_bytes() -> int:
    if sys.platform == "linux":
        with open("/proc/self/statm", "rb", buffering=0) as sizes:
            return int(sizes.read(128).split()[1]) * os.sysconf("SC_PAGE_SIZE")
    else:
        return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
