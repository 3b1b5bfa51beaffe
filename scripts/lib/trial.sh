# shellcheck shell=bash
# Sourced by the scripts that try the packed tool on another system, from the repository's root.
# shellcheck source=scripts/lib/dotnet.sh
source scripts/lib/dotnet.sh
# shellcheck source=scripts/lib/debian.sh
source scripts/lib/debian.sh

# shellcheck disable=SC2034
systems=${PERFCI_SYSTEMS:-$PWD/artifacts/systems}
passed=0 failed=0

fail() {
  echo "error: $1" >&2
  exit 2
}

[[ -x artifacts/tool/perfci ]] || fail "run scripts/build first."
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

# from_conda FOLDER ARGUMENTS: fills the folder, unless it is there.
from_conda() {
  [[ ! -d $1/conda-meta ]] || return 0
  command -v micromamba > /dev/null || fail "micromamba is not on PATH, and $1 has to come from conda-forge."
  micromamba create --yes --quiet --override-channels --channel conda-forge --prefix "$@"
}

# expect WHAT CODE PATTERN COMMAND: the command must end with that exit code, and print a line that matches.
expect() {
  local what=$1 wanted=$2 pattern=$3 code=0
  shift 3
  "$@" > "$work/said" 2>&1 < /dev/null || code=$?
  if ((code == wanted)) && grep -qaE -- "$pattern" "$work/said"; then
    echo "ok      $what"
    passed=$((passed + 1))
  else
    echo "FAILED  $what: exit code $code"
    tail -n 20 "$work/said" | sed 's/^/        /'
    failed=$((failed + 1))
  fi
}

# Stores builds with the given command, and judges one that is twice as slow.
try_history() {
  local build
  for build in 1 2 3 4 5 6; do
    echo "[{ \"name\": \"Shop/Größe\", \"unit\": \"ms\", \"value\": 10.0$build }]" > build.json
    "$@" record build.json --build "$build" --branch main > "$work/said" 2>&1 < /dev/null ||
      fail "record failed: $(cat "$work/said")"
  done
  echo '[{ "name": "Shop/Größe", "unit": "ms", "value": 20 }]' > build.json
  expect "the history gives its builds back" 0 'Shop/Größe' "$@" history '*' --branch main
  expect "gate fails a slower build" 1 'slower' "$@" gate build.json --branch main
  expect "the history is exported" 0 'history.zip' "$@" history export history.zip
  expect "and imported" 0 'build' "$@" history import history.zip --db copy.db
}

finish() {
  echo "$passed passed, $failed failed"
  ((failed == 0))
}
