#!/usr/bin/env python3
"""Measure how often the 95% interval of `tally --estimate` holds the true count.

It generates puzzles, counts them exactly, and estimates those whose count finished,
with `--without exact-count` and a short time-out, so that the sampling has to do the
work. Empty squares and nonograms of ones join them, whose counts are known. It exits
with 1 if fewer than 90% of the intervals hold the count.
"""
import argparse
import json
import math
import random
import statistics
import subprocess
import sys
import tempfile
from pathlib import Path

FAMILIES = {
    "nonograms, 11x11, 22% filled": "nonogram --size 11 --density 22%",
    "nonograms, 15x15, 32% filled": "nonogram --size 15 --density 32%",
    "nonograms, 20x20, 42% filled": "nonogram --size 20 --density 42%",
    "nonograms, 12x12, 2 colours": "nonogram --size 12 --density 22% --colors 2",
    "squares, order 11, 68 holes": "qwh --order 11 --holes 68",
    "squares, order 16, 118 holes": "qwh --order 16 --holes 118 --balanced",
    "squares, order 20, 168 holes": "qwh --order 20 --holes 168 --balanced",
    "Sudoku, 58 holes": "sudoku --holes 40 --to line",
}
# The reduced Latin squares of each order.
REDUCED = {7: 16942080, 8: 535281401856, 9: 377597570964258816, 10: 7580721483160132811489280, 11: 5363937773277371298119673540771840}


def tally(options, *arguments):
    done = subprocess.run([options.tally, *map(str, arguments)], capture_output=True, text=True, check=False)
    if done.returncode not in (0, 3):
        sys.exit(done.stderr)
    return [json.loads(line) for line in done.stdout.splitlines() if line.startswith("{")]


def loosen(path, holes=58):
    """Blanks more cells of a Sudoku, since a generated one has a single solution."""
    cells = [c for c in path.read_text().splitlines()[-1] if c in ".0123456789"]
    givens = [index for index, c in enumerate(cells) if c not in ".0"]
    for index in random.Random(path.name).sample(givens, len(givens) - (81 - holes)):
        cells[index] = "."
    path.write_text("".join(cells) + "\n")


def counted(options, generator):
    """Returns the kind, path and count of each puzzle of a family that has many solutions."""
    kind, folder = generator.split()[0], options.folder / generator.replace(" ", "").replace("%", "")
    if not folder.exists():
        tally(options, "generate", *generator.split(), "--seed", 1, "--number", options.number, "-o", f"{folder}/")
        if kind == "sudoku":
            for path in folder.iterdir():
                loosen(path)
    counts = folder.with_suffix(".jsonl")
    tally(options, kind, "--count", "--quiet", "--threads", 1, "--timeout", options.cap, "--output", counts, "--resume", folder)
    records = map(json.loads, counts.read_text().splitlines())
    return [(kind, r["file"], int(r["count"])) for r in records if int(r.get("count", 0)) >= 100]


def known(options):
    for order, reduced in REDUCED.items():
        path = options.folder / f"empty-{order}.pls"
        path.write_text(f"order {order}\n" + ("-1 " * order + "\n") * order)
        yield "qwh", path, reduced * math.factorial(order) * math.factorial(order - 1)
    for side in range(10, 25):
        path = options.folder / f"ones-{side}.nin"
        path.write_text(f"{side} {side}\n" + "1\n" * 2 * side)
        yield "nonogram", path, math.factorial(side)


def estimates(options, puzzles):
    """Yields each estimate with the logarithm of its count. Every puzzle has a seed of its own."""
    for seed, (kind, path, count) in enumerate(puzzles, 1000 * options.seed):
        [record] = tally(options, kind, "--estimate", "--without", "exact-count", "--json", "--threads", 1, "--seed", seed, "--timeout", options.timeout, path)
        yield {**record.get("estimate", {}), "truth": math.log10(count), "file": str(path)}


def summarize(name, results):
    """Prints a row, and returns the share of the two-sided intervals that hold the count."""
    slack = 1e-9
    both = [r for r in results if "log10" in r and not r.get("bound_only")]
    bounds = [r for r in results if r.get("bound_only")]
    held, bounds_held = (sum(r["log10_low"] - slack <= r["truth"] <= r["log10_high"] + slack for r in some) for some in (both, bounds))
    width = statistics.median([10 ** (r["log10_high"] - r["log10_low"]) for r in both] or [math.nan])
    share = held / max(len(both), 1)
    print(f"| {name} | {len(results)} | {held} of {len(both)} ({share:.0%}) | {width:.2f} | {bounds_held} of {len(bounds)} |", flush=True)
    return share


def main():
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--tally", default="./tally")
    parser.add_argument("--number", type=int, default=40, help="puzzles to generate for each family")
    parser.add_argument("--cap", type=float, default=1, help="seconds for an exact count")
    parser.add_argument("--timeout", type=float, default=0.3, help="seconds for an estimate")
    parser.add_argument("--seed", type=int, default=1, help="of the estimates")
    parser.add_argument("--folder", type=Path, help="keep the puzzles, counts and estimates here, and count only once")
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as scratch:
        options.folder = options.folder or Path(scratch)
        options.folder.mkdir(parents=True, exist_ok=True)
        print("| Family | Puzzles | Intervals that hold | Median width, as a factor | Bounds that hold |\n|---|---|---|---|---|")
        everything = []
        for name, generator in [*FAMILIES.items(), ("empty squares, and nonograms of ones", None)]:
            results = list(estimates(options, counted(options, generator) if generator else known(options)))
            summarize(name, results)
            everything += results
        (options.folder / f"estimates-{options.seed}.json").write_text(json.dumps(everything))
        return summarize("all", everything) < 0.9


if __name__ == "__main__":
    sys.exit(main())
