#!/usr/bin/env bash
# Runs the shards of a batch, or the parts of a search tree, under GNU parallel and
# merges their results. Running it again resumes. GNU parallel takes further
# options, such as --jobs or --sshlogin, from the variable PARALLEL.
set -euo pipefail

if [[ $# -lt 5 || ! $1 =~ ^(shard|part)$ || ! $2 =~ ^[1-9][0-9]*$ ]]; then
	echo "usage: $0 shard|part N RESULTS-FOLDER nonogram|qwh [FLAG...] FILE..." >&2
	exit 2
fi
split=$1 shares=$2 folder=$3
shift 3
mkdir -p "$folder"

# A share's exit code is a verdict, such as "no solution". The report finds what is missing.
seq "$shares" | parallel --quote --replace=@SHARE@ \
	tally "$@" --threads 1 --quiet "--$split" "@SHARE@/$shares" \
	--output "$folder/$split-@SHARE@-of-$shares.jsonl" --resume >/dev/null || true
tally report "$folder/$split"-*-of-"$shares".jsonl
