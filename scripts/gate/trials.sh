# shellcheck shell=bash
# The bookkeeping of the release gate: trials, their resumption, and the page.
# A trial is a folder with its name, log, verdict and seconds, and perhaps a report.

is_among() { [[ " ${*:2} " == *" $1 "* ]]; }

# The commit, and a hash of any changes beside it but those to the hard cases, which the gate makes.
state_of_code() {
  local commit changes others=(-- . ':!validation/hard-cases')
  # shellcheck disable=SC2154  # common.sh sets root.
  if ! { cd "$root" && commit=$(git rev-parse --short=12 HEAD 2>/dev/null); }; then
    printf 'unversioned-%s' "$(date +%s)"
    return
  fi
  printf %s "$commit"
  changes=$(git diff HEAD "${others[@]}" && git ls-files -z --others --exclude-standard "${others[@]}" | xargs -0r sha256sum)
  [[ -z $changes ]] || printf -- '-changed-%.8s' "$(sha256sum <<<"$changes")"
}

# open_gate FOLDER
open_gate() {
  out=$1
  code=$(state_of_code)
  results=$out/gate/$code
  mkdir -p "$results" && rm -f "$out"/release.{md,html} || return
  exec {lock}>"$out/gate/lock"
  flock --nonblock "$lock" || { say "Another run of the gate is using $out."; return 1; }
  trap 'say "Interrupted: there is no verdict. Run it again to go on."; exit 130' INT TERM
}

# trial NAME COMMAND...: of $group. The command may write to the folder $here. It exits 0 to pass,
# and 3 if it cannot tell.
trial() {
  local here=$results/$group/${1//[^[:alnum:].+-]/_} start=$SECONDS verdict=fail
  if [[ $(cat "$here/verdict" 2>/dev/null) == pass ]]; then
    return
  fi
  rm -rf "$here" && mkdir -p "$here" && printf '%s\n' "$1" >"$here/name" || exit 2
  printf '[%s, %d min] %s: %s ... ' "$place" $((SECONDS / 60)) "$group" "$1" >&2
  "${@:2}" >"$here/log.txt" 2>&1 </dev/null {lock}>&-
  case $? in
    0) verdict=pass ;;
    3) verdict=inconclusive ;;
  esac
  echo $((SECONDS - start)) >"$here/seconds" && echo $verdict >"$here/verdict" || exit 2
  say "$verdict, $((SECONDS - start)) s"
  [[ $verdict == pass ]]
}

# run_groups GROUP...: calls the function run_group for each.
run_groups() {
  local number=0
  for group in "$@"; do
    place="group $((++number)) of $#"
    mkdir -p "$results/$group" && rm -f "$results/$group/whole"
    run_group
    touch "$results/$group/whole"
  done
}

graver() {
  case "$1 $2" in
    *fail*) echo fail ;;
    "pass pass") echo pass ;;
    *) echo inconclusive ;;
  esac
}

# Sets `state`, `count`, `seconds` and `items` from the trials of $group.
read_group() {
  local folder verdict link
  state=pass count=0 seconds=0 items=""
  for folder in "$results/$group"/*/; do
    verdict=$(cat "$folder/verdict" 2>/dev/null) || continue
    link=${folder#"$out/"}$([[ -e $folder/report/index.html ]] && echo report/index.html || echo log.txt)
    items+="<li><span class=$verdict>$verdict</span> <a href=\"$link\">$(<"$folder/name")</a>"
    items+=" (<a href=\"${folder#"$out/"}log.txt\">log</a>, $(<"$folder/seconds") s)</li>"
    [[ $verdict == pass ]] || remarks+="- $group, $(<"$folder/name"): $verdict; see ${folder}log.txt"$'\n'
    state=$(graver "$state" "$verdict") count=$((count + 1)) seconds=$((seconds + $(<"$folder/seconds")))
  done
  [[ $state == fail ]] || [[ -e $results/$group/whole && $count != 0 ]] || state=skipped
}

# close_gate "REQUIRED GROUP..." GROUP...: writes the page, prints its table, and exits with the
# verdict. A group that is not required counts only if it was run.
close_gate() {
  local required=$1 verdict=pass table rows="" remarks="" state count seconds items left_out=""
  table=$(printf '| %-24s | %-12s | %6s | %7s |\n| %s | %s | -----: | ------: |' group verdict trials minutes \
    ------------------------ ------------)
  for group in "${@:2}"; do
    read_group
    if [[ $state == skipped ]] && ! is_among "$group" "$required"; then
      left_out+=" $group"
      continue
    fi
    verdict=$(graver "$verdict" "$state")
    seconds=$((seconds / 60)).$((seconds % 60 / 6))
    table+=$(printf '\n| %-24s | %-12s | %6s | %7s |' "$group" "$state" "$count" "$seconds")
    rows+="<details$([[ $state == pass ]] || echo ' open')><summary><span class=$state>$state</span> <b>$group</b>:"
    rows+=" $count trials, $seconds minutes</summary><ul>$items</ul></details>"$'\n'
  done
  left_out=${left_out:+"Not covered, as --slow was not given:$left_out."}
  cat >"$out/release.html" <<END || exit 2
<!doctype html><html lang=en><meta charset=utf-8><title>besselia's release gate: $verdict</title>
<style>
body { font: 16px/1.6 sans-serif; max-width: 46em; margin: 2em auto; padding: 0 1em }
span { display: inline-block; min-width: 6.5em; font-weight: bold; color: #8a6d00 }
.pass { color: #17692e } .fail { color: #b3261e }
</style>
<h1>besselia's release gate: <span class=$verdict>$verdict</span></h1>
<p>The code is $code. $left_out</p>
$rows
END
  printf '%s\n\n%s%s\nVerdict: %s\n' "$table" "$remarks" "$left_out" "$verdict" | tee "$out/release.md" || exit 2
  say "The page is $out/release.html"
  case $verdict in
    pass) exit 0 ;;
    fail) exit 1 ;;
    *) exit 3 ;;
  esac
}
