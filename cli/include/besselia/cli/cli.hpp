// The command line. docs/command-line.md describes it.
#pragma once

namespace besselia::cli {

enum ExitStatus : int {
  success = 0,
  claim_fails = 1,
  bad_input = 2,
  inconclusive = 3,
  interrupted = 130
};

int run(int argc, const char* const* argv);

}  // namespace besselia::cli
