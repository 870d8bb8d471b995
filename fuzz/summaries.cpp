// A summary, read as the baseline of a check of one row, and compared with it.
#include <sstream>

#include "besselia/reports/reports.hpp"
#include "besselia/validation/pipeline.hpp"
#include "besselia/validation/subjects.hpp"
#include "harness.hpp"
#include "json_change.hpp"

namespace besselia::fuzz {
namespace {

std::string changed(std::string_view text, std::minstd_rand& random) {
  auto summary = nlohmann::json::parse(text);
  // A baseline is read mostly from these two.
  change_a_value(random() % 4 == 0 ? summary : summary.at(random() % 2 == 0 ? "regions" : "sample"),
                 random);
  return summary.dump();
}

}  // namespace

void try_input(std::string_view input) {
  using namespace validation;
  Job job{{.domains = {standard_domain("D1")}, .grid = 2}, {}};
  try {
    job.baseline = reports::read_baseline(as_file(input));
  } catch (const std::runtime_error& refusal) {
    throw InputError(refusal.what());
  }
  // The subject takes a name of the baseline's, so that they have regions in common.
  const auto& regions = job.baseline->regions;
  std::istringstream row("x,a,K\n1,1,0.28942803702599213\n");
  job.subjects.push_back(table_subject(read_table(row, "row"),
                                       {.name = regions.empty() ? "port" : regions[0].subject}));
  const Summary summary = run(job);
  require(!reports::verdict_text(summary).empty() && !reports::summary_json(summary).empty(),
          "the comparison can be told");
}

}  // namespace besselia::fuzz

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer calls it.
extern "C" std::size_t LLVMFuzzerCustomMutator(std::uint8_t* data, std::size_t size,
                                               std::size_t room, unsigned seed) {
  return besselia::fuzz::mutate(data, size, room, seed, besselia::fuzz::changed);
}
