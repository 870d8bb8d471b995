// Runs the built program as a user would, in a scratch folder.
#pragma once

#include <fmt/format.h>
#include <gmock/gmock.h>
#include <sys/wait.h>

#include <filesystem>
#include <fstream>
#include <nlohmann/json.hpp>
#include <sstream>

namespace besselia::cli {

using ::testing::HasSubstr;

class Program : public ::testing::Test {
 protected:
  Program() { std::filesystem::create_directories(folder); }
  ~Program() override { std::filesystem::remove_all(folder); }

  /// The exit status. The build's programs are on the path; $LIB and $SOURCE name its folders.
  int shell(const std::string& command) {
    const auto line = fmt::format(
        "cd '{0}'; PATH='{1}/bin':$PATH; export LIB='{1}/lib' SOURCE='{2}'; ({3}) >.out 2>&1",
        folder.string(), BUILD_FOLDER, SOURCE_FOLDER, command);
    const int status = std::system(line.c_str());  // NOLINT(bugprone-command-processor)
    // Lines of progress come or not with the load of the machine.
    std::istringstream lines(contents(".out"));
    output.clear();
    for (std::string said; std::getline(lines, said);) {
      output += said.starts_with("besselia: after ") ? "" : said + (lines.eof() ? "" : "\n");
    }
    return WIFEXITED(status) ? WEXITSTATUS(status) : -1;
  }

  [[nodiscard]] std::string contents(const std::string& file) const {
    std::ifstream stream(folder / file, std::ios::binary);
    return {std::istreambuf_iterator<char>(stream), {}};
  }

  [[nodiscard]] nlohmann::json summary(const std::string& report = "besselia-report") const {
    return nlohmann::json::parse(contents(report + "/summary.json"));
  }

  std::filesystem::path folder =
      std::filesystem::path(::testing::TempDir()) / fmt::format("besselia-test-{}", getpid());
  std::string output;
};

}  // namespace besselia::cli
