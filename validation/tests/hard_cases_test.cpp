// Files of hard cases as people and other runs leave them, and the replay of each row.
#include "besselia/validation/hard_cases.hpp"

#include <fmt/format.h>
#include <gmock/gmock.h>
#include <unistd.h>

#include <fstream>
#include <thread>

#include "besselia/validation/request.hpp"

namespace besselia::validation {
namespace {

class HardCaseFile : public ::testing::Test {
 protected:
  ~HardCaseFile() override { std::filesystem::remove(file); }

  void write(const std::string& bytes) const { std::ofstream(file, std::ios::binary) << bytes; }
  [[nodiscard]] std::string bytes() const {
    std::ifstream stream(file, std::ios::binary);
    return {std::istreambuf_iterator<char>(stream), {}};
  }
  void keep(Point point, std::optional<double> sigma = {}) const {
    Summary summary;
    summary.family.sigma = sigma;
    summary.sample.scalar = "double";
    summary.faults.emplace_back().worst = {point, 2, "K", "scaled", ""};
    keep_hard_cases(file, summary);
  }
  /// Each as "x a σ".
  [[nodiscard]] std::vector<std::string> cases(bool may_grow = true) const {
    std::vector<std::string> texts;
    for (const auto& [point, sigma] : read_hard_cases(file, may_grow)) {
      texts.push_back(fmt::format("{} {} {}", point.x, point.a, sigma.value_or(NAN)));
    }
    return texts;
  }

  std::filesystem::path file =
      std::filesystem::path(::testing::TempDir()) / fmt::format("besselia-cases-{}", getpid());
};

TEST_F(HardCaseFile, GrowsInItsOwnDialect) {
  const std::string why = "a fault: 2 in scaled K in double";
  for (const auto& [before, added] : std::vector<std::pair<std::string, std::string>>{
           {"# besselia hard cases, format 1\nx,a,why\n1.5,2,seen, twice",
            "\n0.25,-3," + why + "\n"},
           {"\xEF\xBB\xBF# besselia hard cases; format 1;\r\nX;A;WHY\r\n1,5;2;seen\r\n",
            "0,25;-3;" + why + "\r\n"},
           {"why\ta\tx\twho\nseen\t2\t1.5\tme\n", why + "\t-3\t0.25\t\n"},
           {"\"x\",\"a\",\"why\"\n\"1.5\",\"2\",\"a \"\"b\"\", c\"\n",
            "\"0.25\",\"-3\",\"" + why + "\"\n"},
           {"\"\",\"x\",\"a\",\"why\"\n\"1\",1.5,2,\"seen\"\n", "\"\",0.25,-3,\"" + why + "\"\n"},
           {"# x a\n  1.5   2\n", "0.25 -3\n"}}) {
    write(before);
    keep({0.25, -3});
    keep({1.5, 2});
    EXPECT_EQ(bytes(), before + added);
    EXPECT_THAT(cases(), ::testing::ElementsAre("1.5 2 nan", "0.25 -3 nan")) << before;
  }
  using namespace std::string_literals;
  write("\xFF\xFEx\0\t\0a\0\n\0"s);
  keep({1, 2});
  EXPECT_EQ(bytes().substr(10), "1\0\t\0002\0\n\0"s);
}

TEST_F(HardCaseFile, KeepsSigmaInEachFormat) {
  for (const char* start : {"", "# besselia hard cases, format 1\nx,a,why\n", "x;a\n"}) {
    write(start);
    for (const double sigma : {0.25, -5e-324, 0.25}) {
      keep({1, 2}, sigma);
    }
    EXPECT_THAT(cases(), ::testing::ElementsAre("1 2 0.25", "1 2 -5e-324")) << bytes();
  }
  write("x,a,sigma,why\n1,2,,any\n3,4,reported\n");
  EXPECT_THAT(cases(), ::testing::ElementsAre("1 2 nan", "3 4 nan"));
}

TEST_F(HardCaseFile, LosesNoRowOfAnotherRunAndKeepsItsMode) {
  using std::filesystem::perms;
  constexpr int runs = 8;
  write("");
  std::filesystem::permissions(file, perms::owner_read | perms::owner_write | perms::group_write);
  const perms mode = std::filesystem::status(file).permissions();
  std::vector<std::thread> threads;
  threads.reserve(runs);
  for (int run = 0; run < runs; ++run) {
    threads.emplace_back([this, run] {
      keep({1, 1});
      keep({2.0 + run, 1});
    });
  }
  std::ranges::for_each(threads, &std::thread::join);
  EXPECT_EQ(cases().size(), runs + 1) << bytes();
  EXPECT_EQ(std::filesystem::status(file).permissions(), mode);
}

TEST_F(HardCaseFile, IsReadAsAnyTableButNeverMisread) {
  write(R"([{"x": 1.5, "a": 2}])");
  EXPECT_THAT(cases(false), ::testing::ElementsAre("1.5 2 nan"));
  write("x,a,why\n\"first\",1.5,2,seen\n");
  EXPECT_THAT(cases(false), ::testing::ElementsAre("1.5 2 nan"));
  for (const char* text :
       {"x,a,why\n1,5,2,5,decimal commas\n", "x,a,K\n1,2,0.08\n", "My notes\n",
        "x,a,sigma,why\n1,2,half,seen\n", "# besselia hard cases, format 3\nx,a\n"}) {
    write(text);
    EXPECT_THROW(static_cast<void>(cases()), InputError) << text;
  }
}

TEST(HardCases, AreEachJudgedAtTheirOwnSigma) {
  Job job =
      make_job(make_audit({.domains = {"D1"}, .grid = 1, .hunt = 0, .thin = 50, .family = {"ki"}}));
  job.hard_cases = {{{1, 2}, 0.5}, {{3, 4}, 0.25}, {{5, 6}, -7}};
  const auto check_of = [](const Summary& summary) {
    return *std::ranges::find(summary.checks, "hard cases", &Check::name);
  };
  EXPECT_THAT(check_of(run(job)).detail, ::testing::StartsWith("all 2 "));
  // At one σ, the code of another stands in for a fault.
  job.at_sigma = [right = job.at_sigma](double sigma) {
    Job there = right(sigma);
    there.subjects = right(sigma == -7 ? 0.5 : sigma).subjects;
    return there;
  };
  const Summary summary = run(job);
  EXPECT_EQ(summary.verdict, Verdict::fail);
  EXPECT_THAT(check_of(summary).detail, ::testing::ContainsRegex("sigma = -7, .* x = 5, a = 6"));
}

}  // namespace
}  // namespace besselia::validation
