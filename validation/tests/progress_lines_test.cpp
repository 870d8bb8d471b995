#include "besselia/validation/progress_lines.hpp"

#include <gmock/gmock.h>

#include <atomic>

namespace besselia::validation {
namespace {

TEST(ProgressLines, GoOnWhileTheRunReportsNothing) {
  std::atomic<int> told = 0;
  ProgressLines lines(
      [&](const std::string& line) {
        told += line.ends_with(" s: sampling, 45%") ? 1 : 0;
        told.notify_one();
      },
      std::chrono::milliseconds(1));
  lines.note("sampling", 0.456);
  told.wait(0);
  told.wait(1);
  EXPECT_GE(told, 2);
}

TEST(ProgressLines, LeaveAShortRunSilent) {
  int told = 0;
  ProgressLines([&](const std::string&) { ++told; }, std::chrono::hours(1)).note("sampling", 1);
  EXPECT_EQ(told, 0);
}

}  // namespace
}  // namespace besselia::validation
