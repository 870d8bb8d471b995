#!/usr/bin/env bash
# usage: hashed_sources.sh COMPILER TREE
# Each file of core/ that the compiler reads for a public call in double must have a hash.
set -euo pipefail
cd "$2/core"
files=$("$1" -std=c++20 -MM -I include -I src src/{toms831,batch/targets,families/kl/{c_interface,portable}}.cpp |
  tr ' ' '\n' | grep -E '^(src|include)/' | sort -u)
[[ $files == *besselia/scalar.hpp* ]]
! grep -vxFf <(cut -d ' ' -f 2 ../proof/reviewed.txt) <<<"$files"
