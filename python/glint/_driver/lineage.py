"""The RDDs of the JVM, whose elements are batches, and the steps that are yet to become one."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from typing import TYPE_CHECKING, Any

from glint._task import pickling
from glint._task.fusion import Step
from glint._task.worker import Program

if TYPE_CHECKING:
    from glint.context import SparkContext

Writer = Callable[[Iterable[Any]], Iterable[bytes]]


class Node:
    """An RDD in the JVM. That lets go of it, and so of its cache and shuffle, once this is unreachable."""

    def __init__(self, context: SparkContext, handle: int) -> None:
        self.context = context
        self.handle = handle

    @classmethod
    def make(cls, context: SparkContext, method: str, *arguments: object) -> Node:
        return cls(context, context._gateway.call(method, *arguments))

    @classmethod
    def combine(cls, method: str, nodes: Iterable[Node], *arguments: object) -> Node:
        first, *others = nodes
        if any(node.context is not first.context for node in others):
            raise ValueError("RDDs of different contexts cannot be combined.")
        return cls.make(first.context, method, [node.handle for node in (first, *others)], *arguments)

    def call(self, method: str, *arguments: object) -> Any:
        return self.context._gateway.call(method, self.handle, *arguments)

    def derive(self, method: str, *arguments: object) -> Node:
        return Node(self.context, self.call(method, *arguments))

    def run(self, method: str, *arguments: object) -> Any:
        """A call that runs a job."""
        answer = self.call(method, *arguments)
        self.context._accumulators.refresh()
        return answer

    @cached_property
    def partitions(self) -> int:
        return int(self.call("partitions"))

    def __del__(self) -> None:
        self.context._gateway.released.append(self.handle)


@dataclass(frozen=True)
class Pipeline:
    """Narrow steps after a node. They all run in one worker, with nothing pickled between them."""

    source: Node
    read: Callable[[Iterator[bytes]], Iterable[Any]] = pickling.elements
    steps: tuple[Step, ...] = ()

    def then(self, step: Step) -> Pipeline:
        return replace(self, steps=(*self.steps, step))

    def build(self, write: Writer | None = None) -> Node:
        """Pickles the functions, with what they capture now."""
        if write is None and not self.steps and self.read is pickling.elements:
            return self.source
        program = Program(self.read, self.steps, write or pickling.batches)
        return self.source.derive("python", pickling.dumps(self.source.context._setup()), pickling.dumps(program))
