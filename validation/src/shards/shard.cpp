// One part of an audit as a file: a line of JSON that says what it is, then its tally in CBOR.
#include <fmt/format.h>
#include <fmt/ranges.h>

#include <boost/crc.hpp>
#include <cstring>
#include <fstream>

#include "../conclusions/conclusions.hpp"
#include "../sampling/sample.hpp"
#include "besselia/validation/request.hpp"
#include "shard_codec.hpp"

namespace besselia::validation {
namespace {

using nlohmann::json;

constexpr int shard_format = 3;
constexpr std::string_view shard_kind = "besselia shard";

std::uint32_t checksum(const json& audit, int index, std::string_view payload) {
  const std::string header = audit.dump() + std::to_string(index);
  boost::crc_32_type crc;
  crc.process_bytes(header.data(), header.size());
  crc.process_bytes(payload.data(), payload.size());
  return crc.checksum();
}

/// What the shards of one audit have in common.
json describe_audit(const AuditRequest& request, int count) {
  const auto build = this_build();
  return {{"shards", count},
          {"request", request},
          {"build",
           {{"version", build.version},
            {"commit", build.commit},
            {"compiler", build.compiler},
            {"flags", build.flags}}}};
}

struct ShardFile {
  json audit;
  int format;
  int index;
  std::string payload;
};

ShardFile read_shard(const std::string& path) {
  std::ifstream file(path, std::ios::binary);
  if (!file) {
    throw InputError(fmt::format("cannot read the shard {}: {}", path, std::strerror(errno)));
  }
  std::string line(std::size_t{1} << 16U, '\0');
  file.getline(line.data(), std::ssize(line));
  try {
    const json header = json::parse(line.c_str());
    if (header.at("kind") != shard_kind) {
      throw InputError(fmt::format("{} is not a shard", path));
    }
    if (header.at("format") < 1 || header.at("format") > shard_format) {
      throw InputError(fmt::format("the shard {} has format {}, which needs a newer besselia", path,
                                   header.at("format").dump()));
    }
    ShardFile shard{header.at("audit"),
                    header.at("format"),
                    header.at("index"),
                    {std::istreambuf_iterator<char>(file), {}}};
    if (header.at("bytes") != shard.payload.size() ||
        header.at("crc32") != checksum(shard.audit, shard.index, shard.payload)) {
      throw InputError(fmt::format("the shard {} is cut off or damaged; run it again", path));
    }
    return shard;
  } catch (const json::exception&) {
    throw InputError(fmt::format("{} is not a shard, or is cut off in its first line", path));
  }
}

/// What `read` makes of a shard's contents. Names the file if they are not those of an audit.
template <std::invocable Read>
auto read_contents(const std::string& path, Read read) {
  const auto refusal = [&](std::string_view part) {
    return InputError(fmt::format("the shard {} holds what no audit writes: {:.200}", path, part));
  };
  try {
    return read();
  } catch (const json::exception& error) {
    const std::string_view cause = error.what();
    throw refusal(cause.substr(cause.find(']') + 2));
  } catch (const std::invalid_argument& part) {
    throw refusal(part.what());
  }
}

}  // namespace

std::string run_shard(const AuditRequest& request, ShardId shard, const Control& control) {
  Job job = make_job(request);
  job.control = control;
  const detail::Layout layout(job);
  const auto tally =
      measure_sample(layout, main_sample(layout), "sampling", shard.index - 1, shard.count);
  std::string payload;
  json::to_cbor(encode(tally), payload);
  const json audit = describe_audit(request, shard.count);
  const json header{{"kind", shard_kind},      {"format", shard_format},
                    {"index", shard.index},    {"audit", audit},
                    {"bytes", payload.size()}, {"crc32", checksum(audit, shard.index, payload)}};
  return header.dump() + '\n' + payload;
}

bool is_finished_shard(const std::string& path, const AuditRequest& request, ShardId shard) {
  try {
    const auto file = read_shard(path);
    return file.format == shard_format && file.index == shard.index &&
           file.audit == describe_audit(request, shard.count);
  } catch (const InputError&) {
    return false;
  }
}

MergedAudit merge_shards(const std::vector<std::string>& paths,
                         const std::optional<Summary>& baseline, const Control& control) {
  if (paths.empty()) {
    throw InputError("there are no shards to merge");
  }
  const json audit = read_shard(paths[0]).audit;
  const int count = read_contents(paths[0], [&] {
    const json& shards = audit.at("shards");
    detail::require_sound(shards >= 1 && shards <= most_shards && audit.contains("build"),
                          "its header");
    return shards.get<int>();
  });
  const auto request =
      read_contents(paths[0], [&] { return audit.at("request").get<AuditRequest>(); });
  Job job = make_job(request);
  if (job.subjects.empty()) {
    throw InputError(fmt::format("the shard {} is of an audit of nothing", paths[0]));
  }
  job.baseline = baseline;
  job.control = control;
  detail::require_comparable(job);
  const detail::Layout layout(job);

  std::map<int, std::string> seen;
  detail::Tally tally;
  bool has_rounded_pictures = false;
  for (const auto& path : paths) {
    control.cancellation.check();
    const auto shard = read_shard(path);
    if (shard.audit != audit) {
      throw InputError(fmt::format(
          "the shards {} and {} are of different audits: they differ in {}", paths[0], path,
          json::diff(audit, shard.audit).at(0).at("path").get<std::string>().substr(1)));
    }
    if (const auto [earlier, is_new] = seen.emplace(shard.index, path); !is_new) {
      throw InputError(
          fmt::format("shard {} is repeated: {} and {}", shard.index, earlier->second, path));
    }
    tally.merge(read_contents(path, [&] {
      detail::require_sound(shard.index >= 1 && shard.index <= count, "its number");
      return detail::decode_tally(json::from_cbor(shard.payload), layout);
    }));
    has_rounded_pictures = has_rounded_pictures || shard.format < 3;
  }
  std::vector<std::string> missing;
  for (int index = 1; index <= count; ++index) {
    if (!seen.contains(index)) {
      missing.push_back(fmt::format("{}/{}", index, count));
    }
  }
  if (!missing.empty()) {
    throw InputError(fmt::format("missing shards: {}", fmt::join(missing, ", ")));
  }

  Summary summary = conclude(layout, std::move(tally));
  if (has_rounded_pictures) {
    summary.notes.emplace_back(
        "These shards are of an earlier format. Each cell of their maps is the worst of all points "
        "in it, rounded up to a step of the colour scale.");
  }
  if (const auto& built = audit.at("build"); built != describe_audit(request, count).at("build")) {
    // The file still opens whole, but two builds must not pass as one.
    summary.checks.push_back(
        {"shards", Verdict::inconclusive,
         fmt::format("the shards are from another build than this one: {}", built.dump())});
    summary.verdict = std::max(summary.verdict, Verdict::inconclusive);
  }
  summary.sample.command = command_of(request);
  return {request, std::move(summary)};
}

}  // namespace besselia::validation
