#include <fmt/format.h>
#include <tbb/version.h>

#include <boost/version.hpp>
#include <fstream>

#include "besselia/validation/pipeline.hpp"
#include "build_record.hpp"  // Written by cmake/BuildRecord.cmake.

namespace besselia::validation {
namespace {

std::string cpu_name() {
  std::ifstream info("/proc/cpuinfo");
  for (std::string line; std::getline(info, line);) {
    if (const auto colon = line.find(": ");
        line.starts_with("model name") && colon != std::string::npos) {
      return line.substr(colon + 2);
    }
  }
  return "unknown processor";
}

}  // namespace

BuildRecord this_build() {
  return {build::version,
          build::commit,
          build::compiler,
          build::flags,
          fmt::format("{} ({})", cpu_name(), name(best_target())),
          fmt::format("{}, Boost {}.{}, oneTBB {}.{}", reference::library_versions(),
                      BOOST_VERSION / 100'000, BOOST_VERSION / 100 % 1000, TBB_VERSION_MAJOR,
                      TBB_VERSION_MINOR)};
}

}  // namespace besselia::validation
