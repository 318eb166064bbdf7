#!/usr/bin/env python3
"""Time tally with and without --proof on one thread, and have drat-trim check every proof.

Times are CPU seconds of whole processes, summed over the seeds. Exits 1 if a verdict of
unique or unsatisfiable has no proof, or one that does not check.
"""
import argparse
import json
import sys
import tempfile
from pathlib import Path

sys.dont_write_bytecode = True
from bench import timed


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("kind", help="nonogram, qwh or sudoku")
    parser.add_argument("files", nargs="+", help="of one puzzle each")
    parser.add_argument("--tally", default="./tally")
    parser.add_argument("--checker", default="drat-trim")
    parser.add_argument("--seeds", type=int, default=1)
    args = parser.parse_args()

    verified = failed = size = plain = proving = checking = 0
    for path in args.files:
        for seed in range(args.seeds):
            command = [args.tally, args.kind, path, "--unique", "--json", "--threads", "1", "--seed", str(seed)]
            with tempfile.TemporaryDirectory() as folder:
                out, seconds = timed(command + ["--proof", folder], None)
                result = json.loads(out)
                if result["status"] == "multiple":
                    continue
                files = result.get("proof")
                verdict, check_seconds = timed([args.checker, files["cnf"], files["drat"]], None) if files else ("", 0)
                if "s VERIFIED" not in verdict:
                    print(f"{path}, seed {seed}: NOT VERIFIED", result.get("warnings", ""))
                    failed += 1
                    continue
                size = max(size, Path(files["drat"]).stat().st_size)
            verified, plain, proving, checking = verified + 1, plain + timed(command, None)[1], proving + seconds, checking + check_seconds
    print(f"{verified} verified, {failed} not; {plain:.2f} s plain, {proving:.2f} s with --proof, ratio {proving / (plain or 1):.2f}; "
          f"{checking:.2f} s to check; largest proof {size / 1e6:.2f} MB")
    return failed > 0 or verified == 0


if __name__ == "__main__":
    sys.exit(main())
