// A shard, merged. Its checksum would stop nearly every change, so it is made right first.
#include <boost/crc.hpp>
#include <ctime>
#include <nlohmann/json.hpp>

#include "besselia/validation/pipeline.hpp"
#include "harness.hpp"
#include "json_change.hpp"

namespace besselia::fuzz {
namespace {

using namespace validation;
using nlohmann::json;

/// A finer grid, or a longer merge, is honest work that would only slow the search.
constexpr int finest_grid = 16;
constexpr std::clock_t longest_merge = CLOCKS_PER_SEC / 5;

/// With the length and the checksum of what it holds. Empty if it is too large a job.
std::string resealed(std::string_view shard) try {
  const auto line = shard.substr(0, shard.find('\n'));
  const auto payload = shard.substr(std::min(line.size() + 1, shard.size()));
  json header = json::parse(line);
  const json& grid = header.at("audit").at("request").at("settings").at("grid");
  if (grid > finest_grid && grid <= largest_grid) {
    return {};
  }
  const std::string sealed =
      header.at("audit").dump() + header.at("index").dump() + std::string(payload);
  boost::crc_32_type crc;
  crc.process_bytes(sealed.data(), sealed.size());
  header["bytes"] = payload.size();
  header["crc32"] = crc.checksum();
  return header.dump() + '\n' + std::string(payload);
} catch (const json::exception&) {
  return std::string(shard);
}

/// A short tally is merged many times faster. It may do without the long lists of its gaps, and
/// with few regions and true values.
void shorten_lists(json& value) {
  constexpr std::size_t longest_fixed_list = 16;
  constexpr std::size_t shortest_list_of_gaps = 1000;
  if (value.is_array() && value.size() > longest_fixed_list) {
    value.erase(value.begin() + (value.size() >= shortest_list_of_gaps ? 0 : 2), value.end());
  }
  if (value.is_structured()) {
    std::for_each(value.begin(), value.end(), shorten_lists);
  }
}

std::string changed(std::string_view shard, std::minstd_rand& random) {
  const auto line = shard.substr(0, shard.find('\n'));
  json header = json::parse(line);
  std::string payload(shard.substr(std::min(line.size() + 1, shard.size())));
  json tally = json::from_cbor(payload);
  shorten_lists(tally);
  if (random() % 3 == 0) {
    change_a_value(random() % 4 == 0 ? header : header.at("audit").at("request"), random);
  } else {
    change_a_value(tally, random);
  }
  payload.clear();
  json::to_cbor(tally, payload);
  return header.dump() + '\n' + payload;
}

bool seals_as_an_audit_does() {
  const AuditRequest request{{.domains = {standard_domain("D1")}, .grid = 1}, {Plan::tuned}, {}};
  const std::string shard = run_shard(request, {1, most_shards}, {});
  return resealed(shard) == shard;
}

}  // namespace

void try_input(std::string_view input) try {
  static const bool can_seal = seals_as_an_audit_does();
  require(can_seal, "this fuzzer knows the checksum of a shard");
  const auto end = std::clock() + longest_merge;
  const Cancellation when_late([end] { return std::clock() > end; });
  merge_shards({as_file(resealed(input))}, {}, {.cancellation = when_late});
} catch (const Interrupted&) {
  return;
}

}  // namespace besselia::fuzz

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer calls it.
extern "C" std::size_t LLVMFuzzerCustomMutator(std::uint8_t* data, std::size_t size,
                                               std::size_t room, unsigned seed) {
  return besselia::fuzz::mutate(data, size, room, seed, besselia::fuzz::changed);
}
