// The verdicts for release notes and for CI systems.
#include <fmt/format.h>

#include "brief.hpp"
#include "claim_words.hpp"

namespace besselia::reports {
namespace {

using detail::escaped;
using detail::largest_error;
using detail::short_number;
using detail::verdict_of;
using detail::worst_point;
using validation::Summary;
using validation::Verdict;

std::string markdown_text(const std::string& text) {
  std::string result;
  for (const char c : detail::printable(text)) {
    result += std::string_view("\\`*_[]<>|&~#$").find(c) == std::string_view::npos ? "" : "\\";
    result += c == '\n' ? ' ' : c;
  }
  return result;
}

std::vector<std::string> findings_in_brief(const Summary& summary) {
  const detail::Brief brief = detail::brief_of(summary);
  auto lines = brief.opening;
  for (const auto& row : brief.faults) {
    if (row.number > 0 && !row.is_folded) {
      lines.push_back(
          fmt::format("Fault {}, in {}: {}. Where: {}. Likely cause: {}. For example, {}.",
                      row.number, row.functions, row.error, row.where, row.cause, row.example));
    }
  }
  for (const auto* more : {&brief.folded, &brief.safety}) {
    lines.insert(lines.end(), more->begin(), more->end());
  }
  return lines;
}

}  // namespace

std::string markdown(const Summary& summary) {
  std::string text = fmt::format("## Accuracy: {}\n", name(summary.verdict));
  if (!summary.claims.empty()) {
    text +=
        "\n| Subject | Domain | Limit | Largest sampled error | Points | Verdict |\n| --- | --- | "
        "--- | --- | --- | --- |\n";
  }
  const auto out = std::back_inserter(text);
  for (const auto& claim : summary.claims) {
    fmt::format_to(out, "| {} | {} | {} | {} | {} | {} |\n", markdown_text(claim.subject),
                   claim.domain, short_number(claim.limit), largest_error(claim),
                   claim.counts.points, verdict_of(claim, summary));
  }
  text += '\n';
  for (const auto& check : summary.checks) {
    fmt::format_to(out, "- {}, {}: {}\n", check.name, name(check.verdict),
                   markdown_text(check.detail));
  }
  const auto findings = findings_in_brief(summary);
  for (const auto& [label, lines] :
       {std::pair("Not judged: ", &summary.omissions), {"", &findings}, {"", &summary.notes}}) {
    for (const auto& line : *lines) {
      fmt::format_to(out, "- {}{}\n", label, markdown_text(line));
    }
  }
  const auto& build = summary.build;
  return text + '\n' +
         markdown_text(fmt::format("besselia {} ({}), {}, {}; {}; {}, grid {}, seed {}.",
                                   build.version, build.commit, build.compiler, build.cpu,
                                   summary.family.title, summary.sample.scalar, summary.sample.grid,
                                   summary.sample.seed)) +
         '\n';
}

std::string junit(const Summary& summary) {
  std::string cases;
  std::string remarks;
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
    if (summary.is_comparison) {
      break;
    }
    add(claim.subject, fmt::format("{} within {}", claim.domain, short_number(claim.limit)),
        claim.verdict, claim.reason,
        fmt::format("largest error {} {}\n{}", largest_error(claim), worst_point(claim),
                    claim.worst ? claim.worst->replay : ""));
  }
  for (const auto& check : summary.checks) {
    add("checks", check.name, check.verdict, check.detail, "");
  }
  // CI systems show a skipped case beside the others.
  for (const auto& omission : summary.omissions) {
    cases += fmt::format(
        "    <testcase classname=\"besselia.not-judged\" name=\"{0}\"><skipped "
        "message=\"{0}\"/></testcase>\n",
        escaped(omission));
  }
  for (const auto& note : summary.notes) {
    remarks += escaped(note) + '\n';
  }
  return fmt::format(
      "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites>\n  <testsuite name=\"besselia\" "
      "tests=\"{}\" failures=\"{}\" errors=\"{}\" skipped=\"{}\">\n{}    "
      "<system-out>{}</system-out>\n  </testsuite>\n</testsuites>\n",
      (summary.is_comparison ? 0 : summary.claims.size()) + summary.checks.size() +
          summary.omissions.size(),
      counts[Verdict::fail], counts[Verdict::inconclusive], summary.omissions.size(), cases,
      remarks);
}

}  // namespace besselia::reports
