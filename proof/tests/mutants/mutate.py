"""Mutates core/ mechanically, and holds each mutant's measured error against its proven bound.

scripts/test-mutants runs this. docs/proof.md explains the outcomes.
"""

import argparse
import itertools
import math
import random
import re
import shutil
import subprocess
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

HEADERS = Path(__file__).parents[3] / "core/include"
ANALYSED = [
    "kl/growth_exponent", "kl/layout", "kl/plans", "kl/scalings", "kl/values", "kl/methods/anchors",
    "kl/methods/debye", "kl/methods/series", "kl/methods/uniform_airy", "shared/airy",
    "shared/airy_series", "shared/debye", "shared/gamma_table", "shared/point", "shared/series",
    "shared/short_series",
]
# The primitives and the entry points, which docs/proof.md lists among its assumptions.
ASSUMED = [
    "arithmetic/elementary", "arithmetic/four_polynomials", "arithmetic/lanes",
    "arithmetic/two_word", "calls/statuses", "kl/evaluate", "kl/result",
]

NUMBER = r"(?<![\w.])"
MUTATIONS = {
    "loop bound": [
        (r"(unrolled<\w+, [^>]+)>", r"\1 - 1>"),
        (r"(for \(.*?; \w+ <=? [^;]+);", r"\1 - 1;"),
        (r"(for \(.*?; \w+ >=? [^;]+);", r"\1 + 1;"),
        (r"(terms = )(\d+)", r"\1\2 - 5"),
    ],
    "constant": [
        (NUMBER + r"(\d+\.\d+)(?![\w.])", r"(\1 * 1.125)"),
        (NUMBER + r"(\d+\.\d+)(?![\w.])", r"(\1 * (1 + 0x1p-45))"),
        (NUMBER + r"(0x1p-?\d+)", r"(\1 * 256)"),
        (r"(?<=[-+*/=] )(\d+)(?![\w.'])", r"(\1 + 1)"),
    ],
    "comparison": [(r" <=? ", " > "), (r" >=? ", " < "), (r" && ", " || "), (r" == ", " != ")],
    "dropped term": [
        (r"(?<!R )\bmul_add\(", "without_product("),
        (r"(?<!R )\bmul_add\(", "without_addend("),
        (r"(\w+\.lo)\b", r"R(\1 * 0.0)"),
        (r" ([-+]) ([a-z_.]+)(?=[,;)])", r" \1 \2 * 0"),
    ],
}

HOLE = "a hole in the proof"
STATED = "beyond its bound, where the proof states an assumption"
STOPPED = "stops the proof"
COVERED = "within its proven bound"
HARMLESS = "changes no result"
BROKEN = "does not compile, or crashes"


@dataclass(frozen=True)
class Mutant:
    kind: str
    header: str
    number: int
    line: str

    @property
    def path(self) -> str:
        return f"besselia/detail/{self.header}.hpp"

    def text(self) -> str:
        lines = (HEADERS / self.path).read_text().splitlines()
        lines[self.number - 1] = self.line
        return "\n".join(lines) + "\n"


def mutants_of_kind(kind: str) -> Iterator[Mutant]:
    for header in ANALYSED + ASSUMED:
        lines = (HEADERS / f"besselia/detail/{header}.hpp").read_text().splitlines()
        for number, line in enumerate(lines, 1):
            code = line.split("//")[0]
            if re.match(r"\s*(#|(static_)?assert|asm)", code):
                continue
            for pattern, replacement in MUTATIONS[kind]:
                for found in re.finditer(pattern, code):
                    changed = code[:found.start()] + found.expand(replacement) + code[found.end():]
                    yield Mutant(kind, header, number, changed)


def shuffled_mutants(seed: int) -> Iterator[Mutant]:
    """The kinds take turns."""
    kinds = [list(mutants_of_kind(kind)) for kind in MUTATIONS]
    for mutants in kinds:
        random.Random(seed).shuffle(mutants)
    return filter(None, itertools.chain.from_iterable(itertools.zip_longest(*kinds)))


def build_and_run(build: Path, program: str, text: str = "") -> str:
    command = ["cmake", "--build", str(build), "--parallel", "--target", program]
    subprocess.run(command, check=True, capture_output=True)
    return subprocess.run(
        [build / "bin" / program], input=text, text=True, check=True, capture_output=True,
        timeout=300,
    ).stdout


def errors_and_bounds(build: Path, points: str) -> list[tuple[float, float]]:
    lines = build_and_run(build, "mutant_trial", points).splitlines()
    return [(float(error), float(bound)) for error, bound in map(str.split, lines)]


def outcome_of(mutant: Mutant, build: Path) -> str:
    copy = build / "proof/mutant" / mutant.path
    copy.write_text(mutant.text())
    try:
        points = build_and_run(build, "mutant_screen")
        if not points:
            return HARMLESS
        results = errors_and_bounds(build, points)
    except subprocess.SubprocessError:
        return BROKEN
    finally:
        copy.write_text((HEADERS / mutant.path).read_text())
    if any(error > bound for error, bound in results):
        return STATED if mutant.header in ASSUMED else HOLE
    return STOPPED if any(math.isinf(bound) for _, bound in results) else COVERED


def main() -> int:
    parser = argparse.ArgumentParser(prog="scripts/test-mutants", description=__doc__)
    parser.add_argument("build", type=Path, help=argparse.SUPPRESS)
    parser.add_argument("--count", type=int, default=60, help="mutants that change a result")
    parser.add_argument("--seed", type=int, default=831)
    options = parser.parse_args()
    shutil.copytree(
        HEADERS, options.build / "proof/mutant", dirs_exist_ok=True, copy_function=shutil.copy
    )
    # A prover that stopped everywhere, or a screen that saw everything, would show nothing.
    control = errors_and_bounds(options.build, "0.5 0.5\n1 1.5\n3 9\n30 29\n10 90\n")
    if build_and_run(options.build, "mutant_screen") or not all(e <= b < 1e-14 for e, b in control):
        print("The code fails without any mutation.")
        return 1

    outcomes: Counter[str] = Counter()
    for mutant in shuffled_mutants(options.seed):
        outcome = outcome_of(mutant, options.build)
        outcomes[outcome] += 1
        print(f"{mutant.header}.hpp:{mutant.number}, {mutant.kind}: {outcome}")
        print(f"    {mutant.line.strip()}", flush=True)
        if outcomes.total() - outcomes[HARMLESS] - outcomes[BROKEN] >= options.count:
            break
    for outcome in (STOPPED, COVERED, STATED, HOLE, HARMLESS, BROKEN):
        print(f"{outcomes[outcome]:4}  {outcome}")
    return 1 if outcomes[HOLE] else 0


if __name__ == "__main__":
    raise SystemExit(main())
