#!/usr/bin/env bash
# The gate's bookkeeping, with two groups whose trials exit as the files `first` and `second` say.
set -euo pipefail
scripts=$(cd "$(dirname "$0")/.." && pwd)
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"
git init --quiet code
git -C code -c user.name=test -c user.email=test commit --quiet --allow-empty --message start

cat >gate <<END
source "$scripts/common.sh"; source "$scripts/gate/trials.sh"; root=$scratch/code
attempt() { echo "\$group" >>"$scratch/ran"; source "$scratch/\$group"; }
run_group() { trial only attempt; }
open_gate "$scratch/out" && run_groups "\$@" && close_gate "first second" first second slow
END

# expect STATUS "GROUPS THAT RUN" GROUP...
expect() {
  local status=0
  : >ran
  bash gate "${@:3}" >said 2>&1 || status=$?
  [[ $status == "$1" && $(xargs <ran) == "$2" ]] || { echo "not '$1, $2' but $status, $(xargs <ran):"; cat said; exit 1; }
}

echo 'return 0' >first
expect 3 first first # The other group has not been run.
echo 'kill -TERM $$' >second
expect 130 second first second
[[ ! -e out/release.html ]]
echo 'return 1' >second
expect 1 second first second
echo 'return 3' >second
expect 3 second first second
echo 'return 0' >second
expect 0 second first second
expect 0 "" first second
grep -q 'href="gate/.*/second/only/log.txt"' out/release.html
touch code/changed
expect 0 "first second" first second
echo 'return 1' >slow
expect 1 slow slow # A group that is not required counts once it has run.
