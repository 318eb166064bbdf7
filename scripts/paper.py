#!/usr/bin/env python3
"""Reproduce Tables 1, 2 and 3 of Zanarini and Pesant (CP 2007).

Table 3 takes a folder of squares, and generates 40 of the paper's class without one.
"""
import argparse
import json
import random
import statistics
import subprocess
import tempfile
from pathlib import Path

ESTIMATORS = ["rasmussen", "furer", "counts", "counts-weighted"]
REMOVALS = [0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7]


def tally(options, *arguments, text=None):
    command = [options.tally, *map(str, arguments)]
    return subprocess.run(command, input=text, capture_output=True, text=True, check=True).stdout


def count(options, matrix, *flags):
    text = "".join(" ".join(map(str, row)) + "\n" for row in matrix)
    return json.loads(tally(options, "count", "alldiff", "--format", "matrix", "--json", "--densities", *flags, "-", text=text))


def errors(options, size, removal, generator):
    """Returns each estimator's three errors, in percent, on one solvable constraint."""
    exact = {"count": "0"}
    while exact["count"] == "0":
        matrix = [[int(generator.random() >= removal) for _ in range(size)] for _ in range(size)]
        exact = count(options, matrix)
    found = {}
    for method in ESTIMATORS:
        estimate = count(options, matrix, "--method", method, "--samples", 100 * size, "--seed", generator.randrange(10**9))
        gaps = [100 * abs(got - want) for rows in zip(estimate["densities"], exact["densities"])
                for got, want in zip(*rows) if want > 0]
        found[method] = 100 * abs(int(estimate["count"]) / int(exact["count"]) - 1), statistics.mean(gaps), max(gaps)
    return found


def table1(options, _):
    print(f"Table 1: errors in percent; {options.constraints} constraints of each size 10, 11 and 12; 100 samples a variable")
    generator = random.Random(1)
    trials = {removal: [errors(options, size, removal, generator) for size in (10, 11, 12) for _ in range(options.constraints)]
              for removal in REMOVALS}
    for measure, title in enumerate(["count", "average density", "maximum density"]):
        print(f"{title:18}" + "".join(f"{removal:7}" for removal in REMOVALS))
        for method in ESTIMATORS:
            means = (statistics.mean(trial[method][measure] for trial in trials[removal]) for removal in REMOVALS)
            print(f"  {method:16}" + "".join(f"{mean:7.2f}" for mean in means))


def compare(options, heuristics, folder):
    print(tally(options, "compare", "--heuristic", heuristics, "--timeout", options.timeout, folder), end="")


def table2(options, scratch):
    print(f"Table 2: 75 generated nonograms of 16x16 to 24x24, unique and past line logic; {options.timeout} s each")
    for size in range(16, 25, 2):
        tally(options, "generate", "nonogram", "--size", size, "--density", "42%", "--unique", "--hard",
              "--seed", size, "--number", 15, "-o", f"{scratch}/nonograms/")
    compare(options, "random,dom-ddeg,maxsd,minsc-maxsd,auto", scratch / "nonograms")


def table3(options, scratch):
    print(f"Table 3: {options.squares or '40 generated squares of order 30 with 374 balanced holes'}; {options.timeout} s each")
    if not options.squares:
        tally(options, "generate", "qwh", "--order", 30, "--holes", 374, "--balanced", "--seed", 1, "--number", 40, "-o", f"{scratch}/squares/")
    compare(options, "dom-ddeg,mindom-maxsd,maxsd,lazy-maxsd,sum-sd,auto", options.squares or scratch / "squares")


def main():
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("squares", nargs="?", help="the folder for Table 3")
    parser.add_argument("--tally", default="tally", help="the binary to run")
    parser.add_argument("--tables", default="123", help="which tables, such as 13")
    parser.add_argument("--timeout", default="30", help="seconds for each run of Tables 2 and 3")
    parser.add_argument("--constraints", type=int, default=5, help="for each size and share of Table 1")
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        for number, table in zip("123", (table1, table2, table3)):
            if number in options.tables:
                table(options, Path(folder))
                print(flush=True)


if __name__ == "__main__":
    main()
