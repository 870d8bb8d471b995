// The verdict for a terminal: the answer, a table of the faults, and the details on request.
#include <fmt/format.h>

#include <set>

#include "besselia/validation/wording.hpp"
#include "brief.hpp"
#include "claim_words.hpp"
#include "columns.hpp"

namespace besselia::reports {
namespace detail {
namespace {

using validation::Claim;
using validation::Summary;
using validation::Verdict;

/// The column at which all but a fault's number starts.
constexpr std::size_t fault_indent = 3;

std::string claim_line(const Claim& claim, const Summary& summary) {
  std::string line =
      fmt::format("{:<12}  {:<14} {:<3} limit {:<8} largest finite error {:<9} {}{}\n",
                  verdict_of(claim, summary), claim.subject, claim.domain,
                  short_number(claim.limit), largest_error(claim), claim.reason,
                  summary.is_of_port ? "; coverage " + percent(claim.coverage) : "");
  if (claim.verdict == Verdict::fail && claim.worst_finite &&
      claim.worst_finite->error > claim.limit) {
    line += fmt::format("{:14}worst: {}\n", "", worst_point(claim));
  }
  return line;
}

/// The limits that were given, and under them each subject's largest error in each domain.
std::string table_of_errors(const std::vector<Claim>& claims) {
  struct Row {
    std::string name;
    std::map<std::string, std::string> by_domain = {};
    std::string own_limit = {};
    std::optional<Verdict> verdict = {};
  };
  std::vector<Row> rows{{"largest error"}, {""}};
  for (const Claim& claim : claims) {
    if (rows.back().name != claim.subject) {
      rows.push_back({claim.subject});
    }
    rows[0].by_domain[claim.domain] = claim.domain;
    if (claim.source == validation::Source::besselia) {
      rows[0].own_limit = limit_word(claim.source);
      rows.back().own_limit = short_number(claim.limit);
    } else {
      rows[1].name = limit_word(claim.source);
      rows[1].by_domain[claim.domain] = short_number(claim.limit);
    }
    rows.back().by_domain[claim.domain] =
        claim.counts.failed + claim.counts.flagged > 0 ? "no answer" : largest_error(claim);
    rows.back().verdict = std::max(rows.back().verdict, std::optional(claim.verdict));
  }
  std::string text;
  for (const Row& row : rows) {
    std::string line = fmt::format("{:<16}", row.name);
    for (const auto& [domain, heading] : rows[0].by_domain) {
      line +=
          fmt::format("{:<11}", row.by_domain.contains(domain) ? row.by_domain.at(domain) : "-");
    }
    line += rows[0].own_limit.empty() ? "" : fmt::format("{:<11}", row.own_limit);
    line += row.verdict ? name(*row.verdict) : "";
    text += row.name.empty() ? "" : line.substr(0, line.find_last_not_of(' ') + 1) + '\n';
  }
  return text;
}

/// The rows that the short form shows: so few that it fits a screen.
std::vector<const FaultRow*> rows_to_show(const Brief& brief) {
  constexpr std::size_t most_rows = 6;
  std::vector<const FaultRow*> rows;
  for (const FaultRow& row : brief.faults) {
    if (row.number > 0 && !row.is_folded && rows.size() < most_rows) {
      rows.push_back(&row);
    }
  }
  return rows;
}

std::string table_of_faults(const std::vector<const FaultRow*>& rows) {
  std::vector<std::vector<std::string>> cells{{"", "Wrong", "Where", "Error", "Likely cause"}};
  for (const FaultRow* row : rows) {
    cells.push_back(
        {std::to_string(row->number), row->functions, row->where, row->error, row->cause});
  }
  // Each column but the last is as wide as its cells, up to a limit. The last takes the rest.
  std::vector<std::size_t> widths;
  std::size_t rest = terminal_width;
  for (const std::size_t limit : {2, 16, 38, 15}) {
    std::size_t width = 0;
    for (const auto& row : cells) {
      width = std::clamp(columns_of(row[widths.size()]), width, limit);
    }
    rest -= widths.emplace_back(width) + 2;
  }
  widths.push_back(rest);
  std::string text = row_in_columns(cells[0], widths);
  for (std::size_t i = 0; i < rows.size(); ++i) {
    text += row_in_columns(cells[i + 1], widths) +
            paragraph_of("e.g. " + rows[i]->example, widths[0] + 2, widths[0] + 7);
  }
  return text;
}

/// The first of each kind. Where there are several subjects, it says whose it is.
std::vector<std::string> incident_lines(const Summary& summary, const auto& is_wanted) {
  std::vector<std::string> lines;
  const bool has_one_subject = summary.is_of_port && !summary.is_comparison;
  for (std::set<std::string> kinds; const auto& incident : summary.incidents) {
    if (kinds.insert(incident.subject + incident.kind).second && is_wanted(incident)) {
      lines.push_back(fmt::format("incident: {}{} at x = {}, a = {}{}{}", incident.kind,
                                  has_one_subject ? "" : " in " + incident.subject,
                                  incident.point.x, incident.point.a,
                                  incident.detail.empty() ? "" : ": ", incident.detail));
    }
  }
  return lines;
}

/// An incident is left to the long form if it belongs to faults that the short one does not list.
bool is_in_short_form(const validation::Incident& incident, const Summary& summary,
                      const std::vector<const FaultRow*>& rows) {
  const auto is_its = [&](const validation::FoundFault& fault) {
    return fault.subject == incident.subject && fault.kind == incident.kind;
  };
  return summary.is_comparison || std::ranges::none_of(summary.faults, is_its) ||
         std::ranges::any_of(rows, [&](const FaultRow* row) { return is_its(*row->fault); });
}

std::vector<std::string> remarks_of(const Summary& summary) {
  constexpr std::size_t most_changes = 10;
  std::vector<std::string> lines;
  for (const auto& change : summary.changes) {
    if (change.is_worse && lines.size() < most_changes) {
      lines.push_back(fmt::format("worse: {}: {} from {} to {}", change.region, change.measure,
                                  error_text(change.before), error_text(change.after)));
    }
  }
  for (const auto& note : summary.notes) {
    lines.push_back("note: " + note);
  }
  for (const auto& omission : summary.omissions) {
    lines.push_back("not judged: " + omission);
  }
  return lines;
}

std::string short_form(const Summary& summary) {
  const Brief brief = brief_of(summary);
  const auto rows = rows_to_show(brief);
  std::string text;
  const auto add = [&](const std::vector<std::string>& lines, std::size_t first, std::size_t rest) {
    for (const std::string& line : lines) {
      text += paragraph_of(line, first, rest);
    }
  };
  add(brief.opening, 0, 0);
  if (!summary.is_of_port) {
    text += '\n' + table_of_errors(summary.claims);
  }
  if (!rows.empty()) {
    text += '\n' + table_of_faults(rows);
  }
  const auto unfolded = static_cast<std::size_t>(std::ranges::count_if(
      brief.faults, [](const FaultRow& row) { return row.number > 0 && !row.is_folded; }));
  if (unfolded > rows.size()) {
    add({validation::counted(unfolded - rows.size(), "more fault is", "more faults are") +
         " in the report."},
        fault_indent, fault_indent);
  }
  add(brief.folded, rows.empty() ? 0 : fault_indent, rows.empty() ? 0 : fault_indent);
  text += rows.empty() && summary.is_of_port ? "" : "\n";
  add(brief.safety, 0, 0);
  add(incident_lines(
          summary, [&](const auto& incident) { return is_in_short_form(incident, summary, rows); }),
      0, 2);
  add(remarks_of(summary), 0, 2);
  return text;
}

/// Each finding, claim and check on one line, however long, for grep.
std::string long_form(const Summary& summary) {
  std::string text;
  const auto out = std::back_inserter(text);
  for (const auto& finding : summary.findings) {
    text += finding + '\n';
  }
  text += '\n';
  for (const auto& claim : summary.claims) {
    // Those of an audit that hold are many, and stand in its table.
    text += !summary.is_of_port && claim.verdict == Verdict::pass ? "" : claim_line(claim, summary);
  }
  for (const auto& claim : summary.claims) {
    const auto& first = summary.claims.front();
    if (claim.gaps && claim.subject == first.subject && claim.source == first.source) {
      fmt::format_to(out, "{:14}widest gaps in {}: {}\n", "", claim.domain, gaps_text(*claim.gaps));
    }
  }
  for (const auto& check : summary.checks) {
    fmt::format_to(out, "{:<12}  {}: {}\n", name(check.verdict), check.name, check.detail);
  }
  for (const auto& line : incident_lines(summary, [](const auto&) { return true; })) {
    text += line + '\n';
  }
  return text;
}

}  // namespace
}  // namespace detail

std::string verdict_text(const validation::Summary& summary, bool is_verbose) {
  using namespace detail;
  std::string text;
  if (summary.claims.empty()) {  // As of a proof, whose checks are all that it has to say.
    text = long_form(summary);
    for (const auto& line : remarks_of(summary)) {
      text += line + '\n';
    }
  } else if (text = short_form(summary); is_verbose) {
    text += (text.ends_with("\n\n") ? "" : "\n") + long_form(summary) + '\n';
    for (const auto& [term, meaning] : terms_of(summary)) {
      text += paragraph_of(fmt::format("{}: {}", term, meaning), 0, 2);
    }
    text += '\n';
  }
  return printable(text) + fmt::format("verdict: {}\n", name(summary.verdict));
}

}  // namespace besselia::reports
