#!/usr/bin/env bash
# usage: compiler_options.sh COMPILER ITS_CMAKE_ID INCLUDE_FOLDER
# However a user compiles the header, a result is right, or it is refused with the reason.
set -euo pipefail
compiler=("$1" -std=c++20 -O1 -I "$3" "$(dirname "$0")/compiled_anyhow.cpp")
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

# expect TEXT OPTION...: the compiler or the program says that.
expect() {
  local said
  said=$("${compiler[@]}" "${@:2}" -o "$scratch/program" 2>&1 && "$scratch/program") || true
  [[ $said == *"$1"* ]] || { echo "With ${*:2}, not '$1' but: $said"; exit 1; }
}

# Newer GCCs announce a pragma in a macro, and then the header refuses it.
expect_under_pragma() {
  local macro="-DFIRST_PRAGMA=\"$2\""
  if [[ $("${compiler[@]}" -fsyntax-only "$macro" "${@:3}" 2>&1) != *"besselia cannot be compiled"* ]]; then
    expect "$1" "$macro" "${@:3}"
  fi
}

expect "cannot be compiled with -ffast-math" -E -ffast-math
expect "/fp:fast" -E -D_M_FP_FAST
expect "cannot be compiled for the x87" -E -D_M_IX86_FP=0
fused=false
if grep -qw avx2 /proc/cpuinfo && grep -qw fma /proc/cpuinfo; then
  fused=true
  expect right -O2 -ffp-contract=fast '-DCALLER=[[gnu::target("avx2,fma"), gnu::flatten]]'
fi
if [[ $2 == GNU ]]; then
  expect "cannot be compiled for the x87" -E -mfpmath=387
  expect_under_pragma right 'GCC optimize(\"Ofast\")' -DALL_FAMILIES
  expect_under_pragma refused 'GCC optimize(\"fast-math\")' -DWITHOUT_PRAGMAS -DALL_FAMILIES
  expect_under_pragma refused 'GCC target(\"fpmath=387\")' -DWITHOUT_PRAGMAS
  if $fused; then
    expect right -O2 '-DFIRST_PRAGMA="GCC target(\"avx2,fma\")"'
    expect right -O2 -DWITHOUT_PRAGMAS '-DFIRST_PRAGMA="GCC target(\"avx2,fma\")"'
    expect right -O2 -mfma -fno-signed-zeros -DALL_FAMILIES
  fi
else
  # Newer versions announce some of these in a macro, and then the header refuses them.
  for options in -funsafe-math-optimizations "-ffast-math -fno-finite-math-only -DALL_FAMILIES" \
    -fno-honor-nans; do
    read -ra words <<<"$options -O2"
    if "${compiler[@]}" "${words[@]}" -E -o /dev/null 2>/dev/null; then
      expect right "${words[@]}"
      expect refused "${words[@]}" -DWITHOUT_PRAGMAS
    fi
  done
fi
