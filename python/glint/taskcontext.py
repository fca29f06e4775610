"""What a function can know about the task that runs it."""

from __future__ import annotations

import sys
from dataclasses import dataclass
from typing import ClassVar, cast


@dataclass(frozen=True)
class TaskContext:
    """One attempt to compute one partition."""

    _stage: int
    _partition: int
    _attempt: int
    _serial: int
    _properties: dict[str, str]

    _current: ClassVar[TaskContext | None] = None

    @classmethod
    def get(cls) -> TaskContext | None:
        """The context of the running task, or None on the driver."""
        if cls._current is None and (pyspark := sys.modules.get("pyspark.taskcontext")):
            # A DataFrame's function runs under PySpark's context, which has the same methods.
            return cast("TaskContext | None", pyspark.TaskContext.get())
        return cls._current

    def stageId(self) -> int:
        return self._stage

    def partitionId(self) -> int:
        return self._partition

    def attemptNumber(self) -> int:
        """0 for the first attempt at this partition, and one more for each retry."""
        return self._attempt

    def taskAttemptId(self) -> int:
        """A number that no other attempt in this context has."""
        return self._serial

    def getLocalProperty(self, key: str) -> str | None:
        return self._properties.get(key)

    def cpus(self) -> int:
        return 1

    def resources(self) -> dict[str, object]:
        return {}
