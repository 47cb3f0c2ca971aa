# shellcheck shell=bash
# Sourced by the system tests. Each takes the build folder, and runs in an empty temporary one.
set -euo pipefail
# shellcheck disable=SC2034  # used by those tests
source_folder=$(cd "$(dirname "$0")/../.." && pwd) build=$(realpath "$1")
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"

fail() {
  echo "FAILED: $*" >&2
  exit 1
}

skip_without() {
  local program
  for program in "$@"; do
    command -v "$program" >/dev/null || {
      echo "skipped: $program is not installed"
      exit 77
    }
  done
}

# usage: expect TEXT COMMAND...
expect() {
  local output
  output=$("${@:2}" 2>&1) || fail "${*:2} exited with $?: $output"
  [[ $output == *"$1"* ]] || fail "${*:2} did not print '$1': $output"
}
