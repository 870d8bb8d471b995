#!/usr/bin/env bash
# usage: vector_symbols.sh OBJECT...
# A file built for AVX2 must offer the linker no function that portable code could also ask for.
set -euo pipefail
functions=$(nm --defined-only "$@" | awk '$2 ~ /^[TW]$/ && $3 ~ /^_Z/ { print $3 }')
[[ $functions == *vector_kernels* ]]
! grep -v -e isa_avx2_fma -e vector_kernels <<<"$functions"
