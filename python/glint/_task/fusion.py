"""Compiles neighbouring steps into one loop, so that an element costs only the user's own calls.

The loop is a generator, so a ``StopIteration`` that escapes a function is an error and does not
quietly end the partition.
"""

from collections.abc import Callable, Iterable, Iterator, Sequence
from enum import Enum
from functools import lru_cache
from typing import Any, NamedTuple

#: How many records a loop adds to a table between two pauses.
RECORDS_PER_PAUSE = 128

#: Python compiles no more than 20 nested blocks.
_MAX_NESTED_LOOPS = 12


class Kind(Enum):
    """What a step does with the element ``x`` and its function ``{f}``."""

    MAP = "x = {f}(x)"
    FILTER = "if not {f}(x): continue"
    FLAT_MAP = "for x in {f}(x):"
    KEY_BY = "x = {f}(x), x"
    ITEM = "x = x[{f}]"
    WITH_VALUE = "x = x, {f}"
    MAP_VALUES = "x = x[0], {f}(x[1])"
    FLAT_MAP_VALUES = "{f}_key = x[0]\nfor x in {f}(x[1]):\n x = {f}_key, x"
    #: Not fused: the function takes the partition's index and a ``Stream``.
    PARTITION = ""


class Step(NamedTuple):
    kind: Kind
    function: Any


class Stream:
    """The elements of a source after some steps, none of which has run. It can be used once."""

    def __init__(self, source: Iterable[Any], steps: Sequence[Step] = ()) -> None:
        self._source = source
        self._steps = steps

    def __iter__(self) -> Iterator[Any]:
        return self._run("yield x", {}) if self._steps else iter(self._source)

    def fill(self, statement: str, **names: object) -> Iterator[None]:
        """Runs ``statement`` on each pair ``k, v``, and pauses now and then for a look at memory."""
        pause = f"left -= 1\nif not left:\n left = {RECORDS_PER_PAUSE}\n yield"
        return self._run(f"k, v = x\n{statement}\n{pause}", names)

    def _run(self, sink: str, names: dict[str, object]) -> Iterator[Any]:
        loop = _compile(tuple(step.kind for step in self._steps), sink, tuple(names))
        return loop(self._source, *names.values(), *(step.function for step in self._steps))


def apply(steps: Iterable[Step], index: int, source: Iterable[Any]) -> Stream:
    """The elements of the partition ``index`` after all steps."""
    fused: list[Step] = []
    loops = 0
    for step in steps:
        if step.kind is Kind.PARTITION:
            source, fused, loops = step.function(index, Stream(source, fused)), [], 0
            continue
        if loops == _MAX_NESTED_LOOPS:
            source, fused, loops = Stream(source, fused), [], 0
        fused.append(step)
        loops += _opens_loop(step.kind)
    return Stream(source, fused)


def _opens_loop(kind: Kind) -> bool:
    return kind in (Kind.FLAT_MAP, Kind.FLAT_MAP_VALUES)


@lru_cache(maxsize=256)
def _compile(kinds: tuple[Kind, ...], sink: str, names: tuple[str, ...]) -> Callable[..., Iterator[Any]]:
    functions = [f"f{number}" for number in range(len(kinds))]
    lines = [
        f"def steps({', '.join(['source', *names, *functions])}):",
        f" left = {RECORDS_PER_PAUSE}",
        " for x in source:",
    ]
    indent = "  "
    for kind, function in zip(kinds, functions, strict=True):
        lines += [indent + line for line in kind.value.format(f=function).splitlines()]
        indent += " " * _opens_loop(kind)
    lines += [indent + line for line in sink.splitlines()]
    scope: dict[str, Callable[..., Iterator[Any]]] = {}
    exec(compile("\n".join(lines), "<fused steps>", "exec"), scope)
    return scope["steps"]
