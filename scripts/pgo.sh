#!/usr/bin/env bash
# Refreshes default.pgo, the profile that a plain "go build" optimises by.
set -euo pipefail
cd "$(dirname "$0")/.."
scratch=$(mktemp -d)
trap 'rm -r "$scratch"' EXIT

go test -run '^$' -bench Families -benchtime 4s -cpuprofile "$scratch/cpu" -o "$scratch/test" ./internal/solve
go tool pprof -proto -output default.pgo "$scratch/cpu"
