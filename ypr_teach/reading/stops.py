"""How a reader stops: with the problem, and the form of each call that would answer it."""

from __future__ import annotations

from collections.abc import Callable
from functools import wraps
from os import PathLike, fspath
from typing import Any, TypeVar, cast

import pandas as pd

RESHAPE = 'See "Reshaping in pandas" in docs/files.md.'
Reader = TypeVar("Reader", bound=Callable[..., Any])


class Mend:
    """A case, such as "each row is one fish", and the arguments that say so."""

    def __init__(self, case: str, **arguments: Any) -> None:
        self.case, self.arguments = case, arguments


class Stop(ValueError):
    """A read that cannot go on. Its arguments are the problem, and any mends that may let it."""


def stop_if(is_wrong: object, problem: str, *mends: Mend) -> None:
    """A check on the input, in one line."""
    if is_wrong:
        raise Stop(problem, *mends)


def with_advice(reader: Reader) -> Reader:
    """Turn a reader's `Stop` into a ValueError that shows the student's call with each mend."""

    @wraps(reader)
    def advised(*args: Any, **given: Any) -> Any:
        try:
            return reader(*args, **given)
        except Stop as stop:
            problem, *mends = stop.args
        calls = [f"If {x.case}:\n    {reader.__name__}({_call(args, given, x)})" for x in mends]
        raise ValueError("\n".join([problem, *calls]))

    return cast(Reader, advised)


def _call(args: tuple[Any, ...], given: dict[str, Any], mend: Mend) -> str:
    """The student's arguments and the mend's. A dictionary is added to the student's own."""
    new = mend.arguments
    both = {k: {**(given.get(k) or {}), **v} for k, v in new.items() if isinstance(v, dict)}
    named = [f"{k}={_code(v)}" for k, v in (given | new | both).items()]
    return ", ".join([*map(_code, args), *named])


def _code(value: object) -> str:
    is_data = isinstance(value, pd.DataFrame | pd.Series)
    return "df" if is_data else repr(fspath(value) if isinstance(value, PathLike) else value)
