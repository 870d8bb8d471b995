// summary.json, format 1. docs/formats.md describes it.
#include <fmt/format.h>

#include <cstring>
#include <fstream>
#include <nlohmann/json.hpp>
#include <utility>

#include "besselia/reports/reports.hpp"

namespace besselia::reports {
namespace {

using Json = nlohmann::ordered_json;
using validation::Summary;

constexpr int summary_format = 1;

/// JSON has no infinity, and a null would compare as small in many languages.
constexpr double stands_for_infinity = std::numeric_limits<double>::max();

double finite(double error) { return std::min(error, stands_for_infinity); }

double read_error(const Json& value) {
  const auto error = value.get<double>();
  return error == stands_for_infinity ? HUGE_VAL : error;
}

Json to_json(const validation::WorstPoint& worst) {
  if (worst.function.empty()) {
    return nullptr;
  }
  return {{"x", worst.point.x},
          {"a", worst.point.a},
          {"function", worst.function},
          {"scaling", worst.scaling},
          {"replay", worst.replay}};
}

Json to_json(const validation::Claim& claim) {
  const auto& counts = claim.counts;
  return {
      {"subject", claim.subject},
      {"domain", claim.domain},
      {"limit", claim.limit},
      {"source", name(claim.source)},
      {"points", counts.points},
      {"max_error", finite(claim.worst ? claim.worst->error : HUGE_VAL)},
      {"worst", claim.worst ? to_json(*claim.worst) : Json()},
      {"max_finite_error", claim.worst_finite ? Json(finite(claim.worst_finite->error)) : Json()},
      {"worst_finite", claim.worst_finite ? to_json(*claim.worst_finite) : Json()},
      {"conditioned_error", finite(claim.conditioned_error)},
      {"verdict", name(claim.verdict)},
      {"reason", claim.reason},
      {"over", counts.over},
      {"failed", counts.failed},
      {"flagged", counts.flagged},
      {"undecided", counts.undecided},
      {"excused", counts.excused},
      {"coverage", claim.coverage},
      {"gaps", claim.gaps
                   ? Json{{"x", claim.gaps->x}, {"a", claim.gaps->a}, {"ratio", claim.gaps->ratio}}
                   : Json()},
      {"relative_away_from_zeros", finite(claim.relative_away_from_zeros)},
      {"share_near_zeros", claim.share_near_zeros},
      {"wronskian", claim.wronskian ? Json(finite(*claim.wronskian)) : Json()}};
}

Json to_json(const validation::RegionRow& row) {
  return {{"subject", row.subject},
          {"domain", row.domain},
          {"scaling", row.scaling},
          {"function", row.function},
          {"method", row.method},
          {"points", row.points},
          {"sampled", row.sampled},
          {"flagged", row.flagged},
          {"failed", row.failed},
          {"max_error", finite(row.worst.error)},
          {"p99", finite(row.p99)},
          {"median", finite(row.median)},
          {"relative_away_from_zeros", finite(row.relative_away_from_zeros)},
          {"share_near_zeros", row.share_near_zeros},
          {"worst", to_json(row.worst)}};
}

Json to_json(const validation::Check& check) {
  return {{"name", check.name}, {"verdict", name(check.verdict)}, {"detail", check.detail}};
}

Json to_json(const validation::Example& example) {
  Json json = to_json(example.at);
  json["error"] = finite(example.at.error);
  json["given"] = example.given;
  json["true_value"] = example.truth;
  return json;
}

Json to_json(const validation::FoundFault& fault) {
  const auto ends = [](validation::Edges edges) { return Json{edges.low, edges.high}; };
  return {{"subject", fault.subject},
          {"points", fault.points},
          {"functions", fault.functions},
          {"x", {fault.x.low, fault.x.high}},
          {"a", {fault.a.low, fault.a.high}},
          {"ratio", {finite(fault.ratio.low), finite(fault.ratio.high)}},
          {"a_sign", name(fault.a_sign)},
          {"scalings", fault.scalings},
          {"edges",
           {{"x", ends(fault.x_edges)},
            {"a", ends(fault.a_edges)},
            {"ratio", ends(fault.ratio_edges)}}},
          {"share", fault.share},
          {"share_of", fault.share_of},
          {"methods", fault.methods},
          {"kind", fault.kind.empty() ? "wrong value" : fault.kind},
          {"max_error", finite(fault.worst.error)},
          {"worst", to_json(fault.worst)},
          {"true_value", fault.truth},
          {"ordinary", fault.ordinary ? to_json(*fault.ordinary) : Json()},
          {"cause", fault.diagnosis ? Json(fault.diagnosis->cause) : Json()},
          {"inherited", fault.is_inherited}};
}

Json to_json(const validation::SafeRectangle& safe) {
  return {{"x", {safe.x.low, safe.x.high}},
          {"a", {safe.a.low, safe.a.high}},
          {"a_sign", name(safe.a_sign)},
          {"limit", safe.limit}};
}

Json to_json(const validation::Diagnosis& diagnosis) {
  return {{"subject", diagnosis.subject},
          {"cause", diagnosis.cause},
          {"explanation", diagnosis.explanation}};
}

Json to_json(const validation::Incident& incident) {
  return {{"subject", incident.subject},
          {"kind", incident.kind},
          {"x", incident.point.x},
          {"a", incident.point.a},
          {"detail", incident.detail}};
}

Json to_json(const validation::Change& change) {
  return {{"region", change.region},
          {"measure", change.measure},
          {"before", finite(change.before)},
          {"after", finite(change.after)},
          {"worse", change.is_worse}};
}

Json to_json(const validation::ComparisonRow& row) {
  return {{"method", row.method},
          {"points", row.points},
          {"better", row.better},
          {"worse", row.worse},
          {"inherited", row.inherited},
          {"port_error", row.port_error},
          {"original_error", row.original_error}};
}

Json to_json(const proof::BoxBound& part) {
  const auto& [x, a] = part.box;
  return {{"x", {x.low, x.high}},
          {"a", {a.low, a.high}},
          {"bound", finite(part.bound())},
          {"obstacle", part.obstacle}};
}

Json to_json(const proof::DomainProof& result, double limit) {
  constexpr std::size_t most_boxes = 1000;
  Json methods = Json::object();
  for (std::size_t i = 0; i < result.by_method.size(); ++i) {
    if (result.by_method[i] > 0) {
      methods[std::string(name(proof::proven_methods[i]))] = result.by_method[i];
    }
  }
  Json unproven = Json::array();
  for (std::size_t i = 0; i < std::min(most_boxes, result.unproven.size()); ++i) {
    unproven.push_back(to_json(result.unproven[i]));
  }
  return {{"domain", result.domain.name},
          {"bound", finite(result.bound)},
          {"proven_share", result.proven_share},
          {"verdict", result.is_proven() ? "proven" : "unproven"},
          {"limit", limit},
          {"methods", methods},
          {"boxes", result.boxes},
          {"unproven_boxes", result.unproven.size()},
          {"unproven", unproven}};
}

template <class Item>
Json list_of(const std::vector<Item>& items) {
  Json list = Json::array();
  for (const Item& item : items) {
    list.push_back(to_json(item));
  }
  return list;
}

validation::RegionRow read_region(const Json& json) {
  validation::RegionRow row;
  json.at("subject").get_to(row.subject);
  json.at("domain").get_to(row.domain);
  json.at("scaling").get_to(row.scaling);
  json.at("function").get_to(row.function);
  json.at("method").get_to(row.method);
  json.at("sampled").get_to(row.sampled);
  json.at("flagged").get_to(row.flagged);
  row.worst.error = read_error(json.at("max_error"));
  row.p99 = read_error(json.at("p99"));
  row.median = read_error(json.at("median"));
  if (const auto& worst = json.at("worst"); !worst.is_null()) {
    row.worst.point = {worst.at("x").get<double>(), worst.at("a").get<double>()};
  }
  return row;
}

/// One line for each entry of a list, so that two summaries differ by whole regions.
std::string laid_out(const Json& summary) {
  const auto compact = [](const Json& value) {
    return value.dump(-1, ' ', false, Json::error_handler_t::replace);
  };
  std::string text;
  for (const auto& [key, value] : summary.items()) {
    text += fmt::format("{}\n \"{}\": ", text.empty() ? "{" : ",", key);
    if (!value.is_array() || value.empty()) {
      text += compact(value);
      continue;
    }
    for (char opener = '['; const auto& entry : value) {
      text += fmt::format("{}\n  {}", std::exchange(opener, ','), compact(entry));
    }
    text += "\n ]";
  }
  return text + "\n}\n";
}

}  // namespace

std::string summary_json(const Summary& summary, const Files& files, const proof::Proof& proof) {
  const auto& sample = summary.sample;
  const auto& build = summary.build;
  std::vector<std::string> figures;
  for (const auto& [path, contents] : files) {
    if (path.has_parent_path()) {
      figures.push_back(path.filename());
    }
  }
  Json proofs = Json::array();
  for (const auto& domain : proof.domains) {
    proofs.push_back(to_json(domain, proof.limit));
  }
  auto notes = summary.omissions;
  notes.insert(notes.end(), summary.notes.begin(), summary.notes.end());
  return laid_out({{"format", summary_format},
                   {"family", summary.family.name},
                   {"form", summary.family.form.empty() ? Json() : Json(summary.family.form)},
                   {"sigma", summary.family.sigma ? Json(*summary.family.sigma) : Json()},
                   {"verdict", name(summary.verdict)},
                   {"findings", summary.findings},
                   {"claims_decide", !summary.is_comparison},
                   {"claims", list_of(summary.claims)},
                   {"proofs", proofs},
                   {"comparison", list_of(summary.comparison)},
                   {"checks", list_of(summary.checks)},
                   {"faults", list_of(summary.faults)},
                   {"safe", list_of(summary.safe)},
                   {"diagnoses", list_of(summary.diagnoses)},
                   {"incidents", list_of(summary.incidents)},
                   {"changes", list_of(summary.changes)},
                   {"not_judged", summary.omissions},
                   {"notes", notes},
                   {"sample",
                    {{"seed", sample.seed},
                     {"grid", sample.grid},
                     {"hunt", sample.hunt},
                     {"thin", sample.thin},
                     {"via", sample.via},
                     {"scalar", sample.scalar},
                     {"reference_bits", sample.reference_bits},
                     {"domains", sample.domains},
                     {"points", sample.points},
                     {"command", sample.command}}},
                   {"build",
                    {{"version", build.version},
                     {"commit", build.commit},
                     {"compiler", build.compiler},
                     {"flags", build.flags},
                     {"cpu", build.cpu},
                     {"libraries", build.libraries}}},
                   {"regions", list_of(summary.regions)},
                   {"figures", figures}});
}

Summary read_baseline(const std::filesystem::path& file) {
  const auto path = std::filesystem::is_directory(file) ? file / "summary.json" : file;
  std::ifstream input(path);
  if (!input) {
    throw std::runtime_error(
        fmt::format("cannot read the baseline {}: {}", path.string(), std::strerror(errno)));
  }
  try {
    const Json json = Json::parse(input);
    if (json.at("format") < 1 || json.at("format") > summary_format) {
      throw std::runtime_error(
          fmt::format("the baseline {} has format {}, but this besselia reads formats 1 to {}",
                      path.string(), json.at("format").dump(), summary_format));
    }
    Summary summary;
    summary.family.name = json.value("family", validation::default_family_name);
    if (const Json form = json.value("form", Json()); !form.is_null()) {
      form.get_to(summary.family.form);
    }
    if (const Json sigma = json.value("sigma", Json()); !sigma.is_null()) {
      summary.family.sigma = sigma.get<double>();
    }
    json.at("sample").at("scalar").get_to(summary.sample.scalar);
    json.at("sample").at("seed").get_to(summary.sample.seed);
    json.at("sample").at("grid").get_to(summary.sample.grid);
    json.at("sample").at("points").get_to(summary.sample.points);
    summary.sample.thin = json.at("sample").value("thin", 1);
    json.at("sample").at("domains").get_to(summary.sample.domains);
    for (const auto& region : json.at("regions")) {
      summary.regions.push_back(read_region(region));
    }
    return summary;
  } catch (const Json::exception& error) {
    const std::string_view cause = error.what();
    throw std::runtime_error(
        fmt::format("the baseline {} is not a whole summary.json in UTF-8:{:.200}", path.string(),
                    cause.substr(cause.find(']') + 1)));
  }
}

std::vector<std::filesystem::path> figures_listed_in(const std::filesystem::path& folder) {
  const Json json = Json::parse(std::ifstream(folder / "summary.json"), nullptr, false);
  std::vector<std::filesystem::path> figures;
  for (const auto& figure : json.is_object() ? json.value("figures", Json()) : Json()) {
    if (figure.is_string()) {
      figures.push_back("figures" / std::filesystem::path(figure.get<std::string>()).filename());
    }
  }
  return figures;
}

}  // namespace besselia::reports
