// The verdicts for a terminal, for release notes and for CI systems.
#include <fmt/format.h>

#include <set>

#include "page.hpp"

namespace besselia::reports {
namespace {

using detail::error_text;
using detail::escaped;
using detail::short_number;
using validation::Claim;
using validation::Summary;
using validation::Verdict;

std::string largest_error(const Claim& claim) {
  return claim.worst ? error_text(claim.worst->error) : "none";
}

std::string worst_point(const Claim& claim) {
  return claim.worst ? fmt::format("{} at x = {}, a = {}", claim.worst->function,
                                   claim.worst->point.x, claim.worst->point.a)
                     : "";
}

std::string markdown_text(const std::string& text) {
  std::string result;
  for (const char c : detail::printable(text)) {
    result += std::string_view("\\`*_[]<>|&~#$").find(c) == std::string_view::npos ? "" : "\\";
    result += c == '\n' ? ' ' : c;
  }
  return result;
}

}  // namespace

std::string verdict_text(const Summary& summary) {
  constexpr std::size_t most_changes = 10;
  std::string text;
  const auto out = std::back_inserter(text);
  for (const auto& claim : summary.claims) {
    fmt::format_to(out, "{:<12}  {:<14} {:<3} limit {:<8} largest error {:<9} {}",
                   name(claim.verdict), claim.subject, claim.domain, short_number(claim.limit),
                   largest_error(claim), claim.reason);
    text +=
        summary.is_of_port ? fmt::format("; coverage {}\n", detail::percent(claim.coverage)) : "\n";
    if (claim.verdict == Verdict::fail && claim.worst && claim.worst->error > claim.limit) {
      fmt::format_to(out, "{:14}worst: {}\n", "", worst_point(claim));
    }
  }
  for (const auto& check : summary.checks) {
    fmt::format_to(out, "{:<12}  {}: {}\n", name(check.verdict), check.name, check.detail);
  }
  for (std::size_t shown = 0; const auto& change : summary.changes) {
    if (change.is_worse && shown++ < most_changes) {
      fmt::format_to(out, "worse: {}: {} from {} to {}\n", change.region, change.measure,
                     error_text(change.before), error_text(change.after));
    }
  }
  for (std::set<std::string> kinds; const auto& incident : summary.incidents) {
    if (kinds.insert(incident.subject + incident.kind).second) {
      fmt::format_to(out, "incident: {} at x = {}, a = {}{}{}\n", incident.kind, incident.point.x,
                     incident.point.a, incident.detail.empty() ? "" : ": ", incident.detail);
    }
  }
  for (const auto& diagnosis : summary.diagnoses) {
    fmt::format_to(out, "likely cause: {}: {}\n", diagnosis.cause, diagnosis.explanation);
  }
  for (const auto& note : summary.notes) {
    fmt::format_to(out, "note: {}\n", note);
  }
  return detail::printable(text) + fmt::format("verdict: {}\n", name(summary.verdict));
}

std::string markdown(const Summary& summary) {
  std::string text = fmt::format(
      "## Accuracy: {}\n\n| Subject | Domain | Limit | Largest sampled error | Points | Verdict "
      "|\n| --- | --- | --- | --- | --- | --- |\n",
      name(summary.verdict));
  const auto out = std::back_inserter(text);
  for (const auto& claim : summary.claims) {
    fmt::format_to(out, "| {} | {} | {} | {} | {} | {} |\n", markdown_text(claim.subject),
                   claim.domain, short_number(claim.limit), largest_error(claim),
                   claim.counts.points, name(claim.verdict));
  }
  text += '\n';
  for (const auto& check : summary.checks) {
    fmt::format_to(out, "- {}, {}: {}\n", check.name, name(check.verdict),
                   markdown_text(check.detail));
  }
  for (const auto& diagnosis : summary.diagnoses) {
    fmt::format_to(out, "- Likely cause: {}\n", markdown_text(diagnosis.explanation));
  }
  const auto& build = summary.build;
  return text + '\n' +
         markdown_text(fmt::format("besselia {} ({}), {}, {}; {}, grid {}, seed {}.", build.version,
                                   build.commit, build.compiler, build.cpu, summary.sample.scalar,
                                   summary.sample.grid, summary.sample.seed)) +
         '\n';
}

std::string junit(const Summary& summary) {
  std::string cases;
  std::map<Verdict, int> counts;
  // An inconclusive case is an error, not a skip: a CI system must not show it green.
  const auto add = [&](const std::string& group, const std::string& title, Verdict verdict,
                       const std::string& message, const std::string& detail) {
    ++counts[verdict];
    const char* tag = verdict == Verdict::fail ? "failure" : "error";
    cases += fmt::format("    <testcase classname=\"besselia.{}\" name=\"{}\">{}</testcase>\n",
                         escaped(group), escaped(title),
                         verdict == Verdict::pass
                             ? ""
                             : fmt::format("<{0} type=\"{1}\" message=\"{2}\">{3}</{0}>", tag,
                                           name(verdict), escaped(message), escaped(detail)));
  };
  for (const auto& claim : summary.claims) {
    add(claim.subject, fmt::format("{} within {}", claim.domain, short_number(claim.limit)),
        claim.verdict, claim.reason,
        fmt::format("largest error {} {}\n{}", largest_error(claim), worst_point(claim),
                    claim.worst ? claim.worst->replay : ""));
  }
  for (const auto& check : summary.checks) {
    add("checks", check.name, check.verdict, check.detail, "");
  }
  return fmt::format(
      "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites>\n  <testsuite name=\"besselia\" "
      "tests=\"{}\" failures=\"{}\" errors=\"{}\">\n{}  </testsuite>\n</testsuites>\n",
      summary.claims.size() + summary.checks.size(), counts[Verdict::fail],
      counts[Verdict::inconclusive], cases);
}

}  // namespace besselia::reports
