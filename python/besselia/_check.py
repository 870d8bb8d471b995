"""Judges a Python function as `besselia check` judges a port, and besselia as `audit` does."""

import html
import json
import os
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._functions import Scaling
from ._native import PROGRAM, in_default_environment, suite
from ._port import Port

PathLike = str | os.PathLike[str]


@dataclass(frozen=True, eq=False)
class ErrorMap:
    """The cells of one map of the report, ready for `pyplot.pcolormesh(map.x, map.a, map.error)`.

    x and a are the cells' edges. The errors are unrounded: NaN where nothing was judged, and inf
    where there was no answer.
    """

    subject: str
    domain: str
    function: str
    x: NDArray[np.float64]
    a: NDArray[np.float64]
    error: NDArray[np.float64]


class CheckResult:
    """What a check or an audit found. It is true only if the verdict is "pass".

    `verdict` is "pass", "fail" or "inconclusive", and `findings` are sentences. `summary` is all of
    summary.json, with its `claims`, `diagnoses` and `incidents`. It pickles whole, for the same
    version of besselia.

    >>> import besselia, tempfile
    >>> result = check(besselia.kia, x_range=(1, 30), a_range=(0, 9), grid=4)
    >>> result.assert_passes()
    >>> result.maps[0].function
    'K'
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     result.save(folder).name
    'index.html'
    """

    def __init__(self, native: Any, inputs: list[str]) -> None:
        self._native = native
        self._inputs = inputs
        self.summary: dict[str, Any] = json.loads(native.json())
        self.verdict: str = self.summary["verdict"]
        self.findings: list[str] = self.summary["findings"]

    def __reduce__(self) -> tuple[Any, ...]:
        return _unpickled, (self._native.__getstate__(), self._inputs)

    @cached_property
    def maps(self) -> list[ErrorMap]:
        """The report's maps, as arrays."""
        return [ErrorMap(*fields) for fields in self._native.maps()]

    def save(
        self, folder: PathLike, junit: PathLike = "", markdown: PathLike = "", cells: PathLike = ""
    ) -> Path:
        """Writes the usual report, and returns the path of its page."""
        paths = [os.fspath(path) for path in (folder, junit, markdown, cells)]
        self._native.save(*paths, self._inputs)
        return Path(folder) / "index.html"

    def assert_passes(self) -> None:
        """Raises AssertionError, with the findings, unless the verdict is "pass"."""
        __tracebackhide__ = True
        if not self:
            raise AssertionError(self.text(verbose=True))

    def text(self, verbose: bool = False) -> str:
        """What the command line prints, with or without `--verbose`."""
        return str(self._native.text(verbose)).rstrip()

    def __bool__(self) -> bool:
        return self.verdict == "pass"

    def __repr__(self) -> str:
        return self.text()

    @cached_property
    def _files(self) -> dict[str, bytes]:
        return dict(self._native.files())

    def _repr_html_(self) -> str:
        page = html.escape(self._files["index.html"].decode())
        return f'<iframe srcdoc="{page}" width="100%" height="900" style="border:0"></iframe>'

    def _repr_png_(self) -> bytes | None:
        return next((data for path, data in self._files.items() if path.endswith(".png")), None)


def _unpickled(state: bytes, inputs: list[str]) -> CheckResult:
    native = suite().Summary.__new__(suite().Summary)
    native.__setstate__(state)
    return CheckResult(native, inputs)


def _listed(names: str | Sequence[str] | None) -> list[str] | None:
    if names is None:
        return None
    return [name.strip() for name in names.split(",")] if isinstance(names, str) else list(names)


def _paths(given: dict[str, Any]) -> dict[str, str]:
    if given.get("keep_hard_cases") and not given.get("hard_cases"):
        raise TypeError("keep_hard_cases needs hard_cases, the file to keep them in")
    files = ("baseline", "hard_cases", "against_table", "against_library")
    return {key: os.fspath(given[key]) for key in files if key in given}


@in_default_environment
def _inputs(paths: dict[str, str]) -> list[str]:
    """The files that a report must not replace. A baseline may be a report's folder."""
    within = [os.path.join(paths["baseline"], "summary.json")] if "baseline" in paths else []
    return [*paths.values(), *within]


def check(
    function: Callable[..., Any],
    *,
    family: str | None = None,
    form: str | None = None,
    sigma: float | None = None,
    scaling: Scaling = "unscaled",
    values: str | Sequence[str] | None = None,
    vectorised: bool | None = None,
    name: str | None = None,
    plan: bool | None = None,
    domain: str | Sequence[str] | None = None,
    x_range: tuple[float, float] | None = None,
    a_range: tuple[float, float] | None = None,
    tolerance: float | None = None,
    absolute: float | None = None,
    grid: int | None = None,
    hunt: int | None = None,
    seed: int | None = None,
    via: str | None = None,
    thin: int | None = None,
    time_budget: float | None = None,
    threads: int | None = None,
    baseline: PathLike | None = None,
    hard_cases: PathLike | None = None,
    keep_hard_cases: bool | None = None,
    progress: bool | None = None,
    against: Callable[..., Any] | None = None,
    against_table: PathLike | None = None,
    against_command: str | None = None,
    against_library: PathLike | None = None,
) -> CheckResult:
    """Judges `function(a, x)` against certified values.

    It gives K, or (K, K′), or (K, K′, L, L′), or else what `values` names, as in "L,Lp". With
    another `family` it gives that one's values alike; `sigma` is fixed, and is not passed. It may
    take floats or arrays; which, is found by trying, unless `vectorised` says. An exception in it
    counts against it, as an incident. With an `against` option, the verdict is whether it is worse
    than that original. `plan=False` is `--no-plan`. A long check prints a line of progress now and
    then, unless `progress=False`. The other options are those of `besselia check`, with the same
    defaults.

    >>> import besselia
    >>> check(besselia.kia, x_range=(1, 30), a_range=(0, 9), grid=16).verdict
    'pass'
    """
    given = {key: value for key, value in locals().items() if value is not None}
    if sum(key.startswith("against") for key in given) > 1:
        raise TypeError("give one original at most")
    paths = _paths(given)
    shown = {
        key: getattr(value, "__name__", "...") if callable(value) else repr(value)
        for key, value in given.items()
    }
    call = ", ".join([shown.pop("function"), *(f"{key}={text}" for key, text in shown.items())])
    options = given | paths | {
        "domain": _listed(domain),
        "values": ",".join(_listed(values) or []),
        "host": str(PROGRAM),
        "call": f"besselia.check({call})",
    }
    original = None if against is None else Port(against, None)
    native = suite().check(Port(function, vectorised), original, options)
    return CheckResult(native, _inputs(paths))


def audit(
    *,
    family: str | None = None,
    form: str | None = None,
    sigma: float | None = None,
    plan: str | None = None,
    scalar: str | None = None,
    target: str | None = None,
    domain: str | Sequence[str] | None = None,
    x_range: tuple[float, float] | None = None,
    a_range: tuple[float, float] | None = None,
    tolerance: float | None = None,
    grid: int | None = None,
    hunt: int | None = None,
    seed: int | None = None,
    via: str | None = None,
    threads: int | None = None,
    baseline: PathLike | None = None,
    hard_cases: PathLike | None = None,
    keep_hard_cases: bool | None = None,
    progress: bool | None = None,
) -> CheckResult:
    """Judges besselia's own plans against certified values.

    The options are those of `besselia audit`, with the same defaults, and `progress` is as for
    `check`. It writes no report; the result's `save` does.

    >>> audit(plan="tuned", x_range=(1, 30), a_range=(0, 9), grid=8).verdict
    'pass'
    """
    given = {key: value for key, value in locals().items() if value is not None}
    paths = _paths(given)
    native = suite().audit(given | paths | {"domain": _listed(domain)})
    return CheckResult(native, _inputs(paths))
