#include "besselia/reports/reports.hpp"

#include <gmock/gmock.h>

#include <fstream>
#include <nlohmann/json.hpp>

#include "../src/figures.hpp"
#include "besselia/reports/transaction.hpp"

namespace besselia::reports {
namespace {

namespace fs = std::filesystem;
using ::testing::HasSubstr;
using ::testing::Not;
using validation::Verdict;

validation::Summary hostile_summary() {
  const std::string text = "<script>alert(\"&\")</script>|\xFF\x1B";
  const validation::Plane plane{"D1", {0, 200}, {0, 200}};
  validation::Summary summary;
  summary.is_of_port = true;
  summary.verdict = Verdict::fail;
  auto& claim = summary.claims.emplace_back();
  claim.subject = claim.reason = text;
  claim.limit = 1e-13;
  claim.worst = {{1, 2}, HUGE_VAL, "K", "scaled", text};
  claim.verdict = Verdict::fail;
  summary.checks.push_back({"references", Verdict::inconclusive, text});
  summary.incidents.push_back({text, "stray text", {1, 2}, text});
  summary.heatmaps.push_back({.subject = text,
                              .quantity = "K",
                              .plane = plane,
                              .size = 2,
                              .scale = {},
                              .limit = 1e-13,
                              .marks = {{1e-13, validation::Source::paper}},
                              .levels = {0, 40, 220, 255},
                              .errors = {std::nan(""), 1e-16, 3e-12, HUGE_VAL}});
  return summary;
}

TEST(Reports, KeepAPortsTextAsText) {
  const auto summary = hostile_summary();
  const auto files = audit_report(summary);
  for (const auto& text : {files.at("index.html"), junit(summary), markdown(summary)}) {
    EXPECT_THAT(text, HasSubstr("alert"));
    EXPECT_THAT(text, Not(HasSubstr("<script>alert")));
    EXPECT_EQ(text.find_first_of("\xFF\x1B"), std::string::npos);
  }
  EXPECT_TRUE(files.at("figures/port-D1-K.png").starts_with("\x89PNG"));
  EXPECT_TRUE(files.at("figures/port-D1-K.pdf").starts_with("%PDF"));
  EXPECT_THAT(files.at("index.html"), Not(HasSubstr("http")));
}

TEST(Reports, NeverShowAFailureOrADoubtAsSmall) {
  const auto summary = hostile_summary();
  EXPECT_GT(nlohmann::json::parse(summary_json(summary))["claims"][0]["max_error"].get<double>(),
            1e300);
  EXPECT_THAT(junit(summary), HasSubstr(R"(tests="2" failures="1" errors="1")"));
}

TEST(Figures, TurnOrangeAtTheClaim) {
  const auto map = hostile_summary().heatmaps[0];
  const auto palette = detail::heatmap_figure(map, "port").palette;

  const auto is_blue = [&](double error) {
    const auto colour = palette[map.scale.level_of(error)];
    return (colour & 0xFFU) > colour >> 16U;
  };
  EXPECT_TRUE(is_blue(1e-13));
  EXPECT_FALSE(is_blue(1.01e-13));
}

TEST(Figures, ShareAScaleThatDarkensInGrey) {
  auto map = hostile_summary().heatmaps[0];
  const auto palette = detail::palette_of(map);
  map.levels = {3, 4, 5, 6};
  EXPECT_EQ(detail::palette_of(map), palette);
  const auto grey = [&](int level) {
    const auto colour = palette[level];
    return 0.299 * (colour >> 16U) + 0.587 * (colour >> 8U & 0xFFU) + 0.114 * (colour & 0xFFU);
  };
  const int step = map.scale.per_decade() / 2;
  for (int level = validation::level::first_error; level + step <= map.scale.top(); ++level) {
    EXPECT_GT(grey(level) - grey(level + step), 7) << level;
  }
}

TEST(Transaction, LeavesEarlierFilesWholeUnlessCommitted) {
  const fs::path folder =
      fs::path(::testing::TempDir()) / ("besselia-transaction-" + std::to_string(getpid()));
  const auto first_word = [&] {
    std::string word;
    std::ifstream(folder / "file") >> word;
    return word;
  };
  for (const bool commits : {true, false}) {
    Transaction transaction;
    transaction.stage(folder / "file", commits ? "old" : "new");
    EXPECT_THROW(transaction.stage(folder, "a folder is in the way"), std::system_error);
    if (commits) {
      transaction.commit();
    }
  }
  EXPECT_EQ(first_word(), "old");
  EXPECT_EQ(fs::remove_all(folder), 2U);
}

TEST(Transaction, RemovesOnlyAbandonedPartsAndKeepsAFilesMode) {
  const fs::path folder =
      fs::path(::testing::TempDir()) / ("besselia-parts-" + std::to_string(getpid()));
  constexpr auto mode = fs::perms::owner_read | fs::perms::owner_write | fs::perms::group_write;
  fs::create_directories(folder);
  std::ofstream(folder / "file") << "old";
  fs::permissions(folder / "file", mode);
  Transaction running;
  running.stage(folder / "file", "new");
  for (const char* name : {".besselia-0123abcd.part", ".besselia-my-own.part"}) {
    std::ofstream(folder / name) << "left";
  }
  require_writable(folder / "other");
  EXPECT_FALSE(fs::exists(folder / ".besselia-0123abcd.part"));
  running.commit();
  EXPECT_EQ(fs::status(folder / "file").permissions(), mode);
  EXPECT_EQ(fs::remove_all(folder), 3U);
}

}  // namespace
}  // namespace besselia::reports
