// Shards whose checksum is right, but whose contents no audit wrote.
#include <gmock/gmock.h>

#include <boost/crc.hpp>
#include <filesystem>
#include <fstream>
#include <nlohmann/json.hpp>

#include "besselia/validation/pipeline.hpp"

namespace besselia::validation::unsound_shards {
namespace {

using nlohmann::json;

TEST(Shard, IsRefusedIfItHoldsWhatNoAuditWrites) {
  const AuditRequest request{
      {.domains = {{"own", 1, 2, 1, 2, 1e-12}}, .grid = 2}, {Plan::tuned}, {}};
  const std::string shard = run_shard(request, {1, 1}, {});
  const std::size_t end = shard.find('\n');
  const json whole{{"header", json::parse(shard.substr(0, end))},
                   {"tally", json::from_cbor(shard.substr(end + 1))}};
  const std::string path = ::testing::TempDir() + "unsound-" + std::to_string(getpid()) + ".shard";
  const auto merge_with = [&](const char* place, const json& value) {
    json changed = whole;
    changed.at(json::json_pointer(place)) = value;
    json& header = changed["header"];
    std::string payload;
    json::to_cbor(changed["tally"], payload);
    const std::string sealed = header["audit"].dump() + header["index"].dump() + payload;
    boost::crc_32_type crc;
    crc.process_bytes(sealed.data(), sealed.size());
    header["bytes"] = payload.size();
    header["crc32"] = crc.checksum();
    std::ofstream(path, std::ios::binary) << header.dump() << '\n' << payload;
    return merge_shards({path}, {}, {}).summary.verdict;
  };
  EXPECT_EQ(merge_with("/header/index", 1), Verdict::pass);
  for (const auto& change : std::vector<std::pair<const char*, json>>{
           {"/header/audit/shards", 0},
           {"/header/audit/request/plans/0", 7},
           {"/header/audit/request/settings/grid", -2},
           {"/header/audit/request/settings/domains", json::array()},
           {"/tally/points", "many"},
           {"/tally/regions/0/0/subject", 99},
           {"/tally/regions/0/1/worst/witness/function", 4},
           {"/tally/regions/0/1/worst/witness/truth", "0 -9 0 0"},
           {"/tally/regions/0/1/worst/witness/truth", "1 0 23d62e52b -7f"},
           {"/tally/domains/0/1/gaps/bits", {1, 2}},
           {"/tally/even/0/1", json::binary({})}}) {
    EXPECT_THROW(merge_with(change.first, change.second), InputError) << change.first;
  }
  std::filesystem::remove(path);
}

}  // namespace
}  // namespace besselia::validation::unsound_shards
