#!/usr/bin/env bash
# Builds the archives for every platform, and the Debian packages, into dist/.
# A commit without a version tag gives a snapshot. Nothing is published.
set -euo pipefail
cd "$(dirname "$0")/.."

mode=--snapshot
if git describe --exact-match --tags --match 'v*' >/dev/null 2>&1; then
	mode=--skip=publish,announce
fi
go run github.com/goreleaser/goreleaser/v2@v2.17.0 release --clean "$mode"
