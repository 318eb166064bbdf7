#!/usr/bin/env python3
"""Benchmark tally beside whichever of cadical, kissat and pbnsolve are on the PATH.

With no paths it runs generated families. Every solver gets one thread and one
process a puzzle, and is charged that process's CPU time; writing its input is
free. An undecided puzzle costs the cap. Verdicts are compared, and a
disagreement ends the run.
"""
import argparse
import json
import resource
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

FAMILIES = {
    "squares, order 30, 374 holes": "qwh --order 30 --holes 374 --balanced",
    "squares, order 30, 330 holes": "qwh --order 30 --holes 330 --balanced-symbols",
    "squares, order 50, 850 holes": "qwh --order 50 --holes 850 --balanced",
    "nonograms, 25x25, 42% filled": "nonogram --size 25 --density 42%",
    "nonograms, 40x40, 3 colours": "nonogram --size 40 --density 30% --colors 3",
}


def timed(command, cap):
    """Returns the output, or None past the cap, and the CPU seconds."""
    before = resource.getrusage(resource.RUSAGE_CHILDREN)
    try:
        output = subprocess.run(command, capture_output=True, text=True, timeout=cap, check=False).stdout
    except subprocess.TimeoutExpired:
        return None, cap
    after = resource.getrusage(resource.RUSAGE_CHILDREN)
    return output, after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime


class Bench:
    def __init__(self, options, scratch):
        self.options, self.scratch = options, scratch
        self.records = []
        self.solvers = {"tally": self.run_tally}
        for technique in options.without:
            self.solvers[f"without {technique}"] = lambda puzzle, off=technique: self.run_tally(puzzle, "--without", off)
        for peer in filter(shutil.which, options.peers):
            self.solvers[peer] = self.run_pbnsolve if peer == "pbnsolve" else lambda puzzle, name=peer: self.run_sat(puzzle, name)

    def tally(self, *arguments):
        return subprocess.run([self.options.tally, *map(str, arguments)], capture_output=True, text=True, check=False)

    def split(self, paths):
        """Writes each puzzle to a file of its own: a nonogram as .non, a square as .pls."""
        puzzles = []
        for extension, divider in (("non", "====\n"), ("pls", "order ")):
            for text in filter(None, self.tally("convert", "--to", extension, *paths).stdout.split(divider)):
                lines = [line for line in text.splitlines(True) if not line.startswith("goal")]
                puzzles.append((extension, "order " * (extension == "pls") + "".join(lines)))
        for extension, text in puzzles[:: self.options.every]:
            path = self.scratch / f"puzzle.{extension}"
            path.write_text(text)
            yield path

    def run_tally(self, puzzle, *flags):
        command = [self.options.tally, "qwh" if puzzle.suffix == ".pls" else "nonogram", puzzle, "--json", "--threads", "1"]
        output, seconds = timed(command + ["--unique"] * self.options.unique + list(flags), self.options.cap)
        return json.loads(output)["status"] if output else "undecided", seconds

    def run_sat(self, puzzle, name):
        """For uniqueness the solver runs again, with its first solution forbidden."""
        lines = self.tally("convert", "--to", "cnf", puzzle).stdout.splitlines()
        cells = {int(line.split()[-1]) for line in lines[1:] if line.startswith("c cell")}
        header, *clauses = (line for line in lines if not line.startswith("c"))
        path, spent = self.scratch / "peer.cnf", 0
        for refuted in ["unsatisfiable", "unique"][: 1 + self.options.unique]:
            path.write_text(f"p cnf {header.split()[2]} {len(clauses)}\n" + "\n".join(clauses) + "\n")
            output, seconds = timed([name, "-q", path], self.options.cap - spent)
            spent += seconds
            if output is None:
                return "undecided", spent
            if "UNSATISFIABLE" in output:
                return refuted, spent
            model = {int(word) for line in output.splitlines() if line.startswith("v") for word in line.split()[1:]}
            clauses.append(" ".join(str(-literal) for literal in cells & model) + " 0")
        return "multiple" if self.options.unique else "solved", spent

    def run_pbnsolve(self, puzzle):
        path = self.scratch / "peer.xml"
        if self.tally("convert", "--force", "-o", path, puzzle).returncode:
            return None
        output, seconds = timed(["pbnsolve", *["-u"] * self.options.unique, path], self.options.cap)
        if not output or "SOLUTION" not in output:
            return "undecided", self.options.cap
        if "NO SOLUTION" in output:
            return "unsatisfiable", seconds
        return ("multiple" if "MULTIPLE" in output else "unique") if self.options.unique else "solved", seconds

    def measure(self, title, paths):
        totals = {}
        for index, puzzle in enumerate(self.split(paths), 1):
            results = {name: result for name, solve in self.solvers.items() if (result := solve(puzzle))}
            if len({status for status, _ in results.values()} - {"undecided"}) > 1:
                sys.exit(f"{title}, puzzle {index}: the solvers disagree: {results}")
            for name, (status, seconds) in results.items():
                totals.setdefault(name, []).append((status, seconds))
                self.records.append({"schema": 1, "file": title, "index": index, "status": status,
                                     "stats": {"heuristic": name, "seconds": seconds}})
        if not totals:
            sys.exit(f"{title}: no puzzles")
        ours = sum(seconds for _, seconds in totals["tally"])
        print(f"{title} ({len(totals['tally'])} puzzles)")
        for name, results in totals.items():
            seconds, undecided = sum(s for _, s in results), sum(status == "undecided" for status, _ in results)
            print(f"  {name:22}{seconds:9.3f} s{undecided:4} undecided{seconds / ours:9.1f} times tally's", flush=True)


def main():
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    words = lambda text: [word for word in text.split(",") if word]
    parser.add_argument("paths", nargs="*", help="files or folders, each measured by itself")
    parser.add_argument("--tally", default="tally", help="the binary to measure")
    parser.add_argument("--peers", type=words, default="cadical,kissat,pbnsolve")
    parser.add_argument("--without", type=words, default="", help="techniques to switch off, one at a time; tuning leaves the general model")
    parser.add_argument("--unique", action="store_true", help="decide uniqueness too")
    parser.add_argument("--cap", type=float, default=10, help="seconds a puzzle")
    parser.add_argument("--number", type=int, default=10, help="puzzles in each generated family")
    parser.add_argument("--every", type=int, default=1, help="take every Nth puzzle")
    parser.add_argument("--plot", help="draw puzzles solved against time into this .svg or .png")
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        bench = Bench(options, Path(folder))
        for path in options.paths:
            bench.measure(path, [path])
        for title, arguments in {} if options.paths else FAMILIES.items():
            path = bench.scratch / "family.txt"
            bench.tally("generate", *arguments.split(), "--seed", 1, "--number", options.number, "--force", "-o", path).check_returncode()
            bench.measure(title, [path])
        if options.plot:
            path = bench.scratch / "results.jsonl"
            path.write_text("".join(json.dumps(record) + "\n" for record in bench.records))
            bench.tally("report", "--force", "--image", options.plot, path).check_returncode()


if __name__ == "__main__":
    main()
