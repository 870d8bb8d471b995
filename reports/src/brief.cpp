#include "brief.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <map>

#include "besselia/validation/settings.hpp"
#include "besselia/validation/subject.hpp"
#include "besselia/validation/wording.hpp"
#include "figures.hpp"

namespace besselia::reports::detail {
namespace {

using validation::Claim;
using validation::counted;
using validation::FoundFault;
using validation::listed;
using validation::rounded_text;
using validation::Summary;
using validation::Verdict;

void add_once(std::vector<std::string>& texts, const std::string& text) {
  if (std::ranges::count(texts, text) == 0) {
    texts.push_back(text);
  }
}

std::string domain_in_words(const std::string& domain) {
  return domain == validation::Domain::rectangle_name ? "the rectangle" : domain;
}

std::string value_and_point(validation::WorstPoint at, const Summary& summary) {
  at.function = pretty_function(at.function);
  return fmt::format("{} at x = {}, a = {}", value_name(at, summary), at.point.x, at.point.a);
}

/// Two digits, or as many as tell it from a limit.
std::string error_in_brief(double error, const Summary& summary) {
  int digits = 2;
  while (digits < 6 && std::ranges::any_of(summary.claims, [&](const Claim& claim) {
           return rounded_text(claim.limit, digits) == rounded_text(error, digits);
         })) {
    ++digits;
  }
  return std::isinf(error) ? "infinite" : rounded_text(error, digits);
}

/// "the claims of Algorithm 831 in D1 and D2", for the claims that have one verdict.
std::string claims_with(Verdict verdict, const Summary& summary) {
  std::vector<std::string> domains;
  std::vector<std::string> limits;
  for (const Claim& claim : summary.claims) {
    if (claim.verdict == verdict) {
      add_once(domains, domain_in_words(claim.domain));
      add_once(limits, rounded_text(claim.limit, 6));
    }
  }
  const bool has_one = limits.size() == 1;
  return domains.empty() ? ""
         : summary.claims[0].source == validation::Source::paper
             ? "the claims of Algorithm 831 in " + listed(domains)
             : fmt::format("the limit{} of {} in {}", has_one ? "" : "s", listed(limits),
                           listed(domains));
}

std::string headline_of_port(const Summary& summary, Verdict verdict) {
  const std::string& port = summary.claims.at(0).subject;
  const std::string sample =
      summary.is_of_table ? counted(summary.sample.points, "point of a table", "points of a table")
                          : counted(summary.sample.points, "point tried", "points tried");
  const std::array of_comparisons{"{} is nowhere materially worse than its original ({}).",
                                  "It cannot be told whether {} is as good as its original ({}).",
                                  "{} is worse than its original ({})."};
  const std::array of_claims{"{} meets {}, at {}.", "It cannot be told whether {} meets {}, at {}.",
                             "{} fails {}, at {}."};
  const auto index = static_cast<std::size_t>(verdict);
  if (summary.is_comparison) {
    return fmt::format(fmt::runtime(of_comparisons[index]), port, sample);
  }
  const std::string met = verdict == Verdict::pass ? "" : claims_with(Verdict::pass, summary);
  return fmt::format(fmt::runtime(of_claims[index]), port, claims_with(verdict, summary), sample) +
         (met.empty() ? "" : fmt::format(" It meets {}.", met));
}

bool has_own_fault(const Summary& summary, const std::string& subject) {
  return std::ranges::any_of(summary.faults, [&](const FoundFault& fault) {
    return fault.subject == subject && !fault.is_inherited;
  });
}

/// The verdict, and each reason for it that no fault gives.
std::vector<std::string> opening_of(const Summary& summary) {
  Verdict of_values = Verdict::pass;
  std::vector<std::string> lines;
  for (const Claim& claim : summary.claims) {
    if (!summary.is_comparison) {
      of_values = std::max(of_values, claim.verdict);
      if (claim.verdict == Verdict::inconclusive ||
          (claim.verdict == Verdict::fail && !has_own_fault(summary, claim.subject))) {
        add_once(lines, fmt::format("{} in {}: {}.", claim.subject, domain_in_words(claim.domain),
                                    claim.reason));
      }
    }
  }
  std::vector<std::string> checks;
  for (const auto& [name, verdict, detail] : summary.checks) {
    const bool is_comparison = summary.is_comparison && name == "comparison";
    of_values = is_comparison ? verdict : of_values;
    const bool is_told_by_faults = is_comparison && verdict == Verdict::fail &&
                                   has_own_fault(summary, summary.claims.at(0).subject);
    // Of the checks that pass, only the one that the user asked for is news.
    if (verdict == Verdict::pass ? name == "baseline" : !is_told_by_faults) {
      constexpr std::array outcomes{"passes", "is inconclusive", "fails"};
      checks.insert(verdict == summary.verdict ? checks.begin() : checks.end(),
                    fmt::format("The {} check {}: {}.", name,
                                outcomes[static_cast<std::size_t>(verdict)], detail));
    }
  }
  if (summary.is_of_port) {
    lines.insert(lines.begin(), headline_of_port(summary, of_values));
  } else if (!summary.findings.empty()) {
    lines.insert(lines.begin(), summary.findings.front());
  }
  const bool checks_decide = summary.is_of_port && summary.verdict > of_values;
  lines.insert(checks_decide ? lines.begin() : lines.end(), checks.begin(), checks.end());
  if (summary.is_of_port && !summary.family.is_of_the_paper) {
    lines.push_back(fmt::format("The values are judged as {}.", summary.family.title));
  }
  return lines;
}

std::string place_of_fault(const FoundFault& fault, const Summary& summary) {
  constexpr double least_share = 0.001;
  std::string text = edges_of(fault, summary);
  const bool has_share = fault.share >= least_share;
  const auto is_narrow = [](const validation::Extent& extent) {
    return extent.high <= 1.0001 * extent.low;
  };
  if (is_narrow(fault.x) && is_narrow(fault.a) && fault.x.low < fault.x.high) {
    text = fmt::format("near x = {}, {} = {}{}", rounded_text(fault.x.low, 4),
                       fault.a_sign == validation::Sign::both ? "|a|" : "a",
                       fault.a_sign == validation::Sign::negative ? "-" : "",
                       rounded_text(fault.a.low, 4));
  } else if (text.empty() && !has_share) {
    text = extent_text("x", fault.x) + ", " + extent_text("|a|", fault.a);
  } else if (text.empty() && fault.diagnosis && fault.methods.size() == 1) {
    text = "mostly in " + validation::method_in_words(fault.methods[0]);
  }
  return has_share
             ? fmt::format("{}{}{}% of {}", text, text.empty() ? "" : "; ",
                           rounded_text(100 * fault.share, 1), domain_in_words(fault.share_of))
             : text;
}

std::string cause_of_fault(const FoundFault& fault) {
  if (fault.diagnosis) {
    return fault.diagnosis->brief.empty() ? fault.diagnosis->cause : fault.diagnosis->brief;
  }
  if (fault.kind == name(validation::Fault::not_asked)) {
    return "its other faults";
  }
  return fault.methods.size() == 1
             ? "unknown; it lies in " + validation::method_in_words(fault.methods[0])
             : "unknown";
}

/// A small error shows only in the last of many digits, so its size says more than they do.
std::string example_of(const FaultRow& row, const Summary& summary) {
  constexpr double plain_to_see = 1e-4;
  const auto& [at, given, truth] = row.shown;
  std::string value = value_and_point(at, summary);
  if (at.error < plain_to_see) {
    return fmt::format("{} errs by {}", value, row.error);
  }
  if (truth.empty()) {
    return value;
  }
  return given.empty() || given == truth || !row.fault->kind.empty()
             ? fmt::format("{} should be {}", value, truth)
             : fmt::format("{} should be {}, not {}", value, truth, given);
}

FaultRow row_of_fault(const FoundFault& fault, const Summary& summary) {
  std::vector<std::string> functions;
  std::ranges::transform(fault.functions, std::back_inserter(functions), pretty_function);
  FaultRow row;
  row.fault = &fault;
  row.shown = fault.ordinary.value_or(validation::Example{fault.worst, fault.given, fault.truth});
  row.functions = fmt::format("{}{}", summary.is_of_port ? "" : fault.subject + ": ",
                              fmt::join(functions, " "));
  row.where = place_of_fault(fault, summary);
  row.error = fault.kind.empty() ? error_in_brief(row.shown.at.error, summary) : fault.kind;
  row.cause = cause_of_fault(fault);
  row.example = example_of(row, summary);
  return row;
}

/// "x below 1e-70 or |a| below 1e-200": for each fault, whichever of its bounds is most extreme.
std::string needs_of(const std::vector<const FoundFault*>& faults) {
  constexpr double unremarkable = 1e-3;
  constexpr std::array needs{"x below 1e{}", "|a| below 1e{}", "x of 1e{} or more"};
  std::map<std::size_t, double> loosest;
  for (const FoundFault* fault : faults) {
    const std::array bounds{fault->x.high, fault->a.high > 0 ? fault->a.high : 1, 1 / fault->x.low};
    // A tiny x is named before an even tinier a, so that most faults share one bound.
    const auto* bound =
        bounds[0] < unremarkable ? bounds.begin() : std::ranges::min_element(bounds);
    if (*bound >= unremarkable) {
      return "extreme arguments";
    }
    double& known = loosest[bound - bounds.begin()];
    known = std::max(known, *bound);
  }
  std::vector<std::string> texts;
  for (const auto& [need, bound] : loosest) {
    const int decade = static_cast<int>(std::floor(std::log10(bound))) + 1;
    texts.push_back(fmt::format(fmt::runtime(needs[need]), need == 2 ? -decade : decade));
  }
  return fmt::format("{}", fmt::join(texts, ", or "));
}

void add_faults_to(Brief& brief, const Summary& summary) {
  const bool has_ordinary = std::ranges::any_of(summary.faults, [](const FoundFault& fault) {
    return fault.ordinary && !fault.is_inherited;
  });
  std::vector<const FoundFault*> extreme;
  std::size_t own = 0;
  std::vector<std::string> inherited_causes;
  for (const FoundFault& fault : summary.faults) {
    FaultRow& row = brief.faults.emplace_back(row_of_fault(fault, summary));
    row.number = fault.is_inherited ? 0 : ++own;
    row.is_folded = !fault.is_inherited && has_ordinary && !fault.ordinary;
    if (row.is_folded) {
      extreme.push_back(&fault);
    } else if (fault.is_inherited && fault.diagnosis && fault.ordinary) {
      add_once(inherited_causes, row.cause);
    }
  }
  if (!extreme.empty()) {
    brief.folded.push_back(
        fmt::format("{} {}.", counted(extreme.size(), "more fault needs", "more faults need"),
                    needs_of(extreme)));
  }
  if (const std::size_t inherited = summary.faults.size() - own; inherited > 0) {
    brief.folded.push_back(fmt::format(
        "{} inherited from the original{}{}.", counted(inherited, "fault is", "faults are"),
        inherited_causes.empty() ? "" : ". Likely causes: ", fmt::join(inherited_causes, "; ")));
  }
}

/// Of a port with faults, where it is safe; of one without, how large its errors are.
std::vector<std::string> safety_of(const Summary& summary) {
  std::vector<std::string> lines;
  lines.reserve(summary.safe.size());
  for (const auto& safe : summary.safe) {
    lines.push_back(fmt::format("Safe as far as tested: within {} for {}.",
                                rounded_text(safe.limit, 6), sides_of(safe)));
  }
  if (!summary.faults.empty()) {
    if (lines.empty() && !summary.is_of_table) {
      lines.emplace_back("No rectangle was found in which it is safe.");
    }
    return lines;
  }
  const validation::WorstPoint* largest = nullptr;
  for (const Claim& claim : summary.claims) {
    if (const auto& worst = claim.worst_finite;
        worst && claim.subject == summary.claims[0].subject &&
        (largest == nullptr || worst->error > largest->error)) {
      largest = &*worst;
    }
  }
  if (largest != nullptr) {
    lines.push_back(fmt::format("Its largest error is {}, in {}.",
                                error_in_brief(largest->error, summary),
                                value_and_point(*largest, summary)));
  }
  return lines;
}

}  // namespace

Brief brief_of(const Summary& summary) {
  Brief brief;
  brief.opening = opening_of(summary);
  add_faults_to(brief, summary);
  if (summary.is_of_port) {
    brief.safety = safety_of(summary);
  }
  return brief;
}

std::string methods_explained(const Summary& summary) {
  std::vector<std::string> meanings;
  for (const Method method : all_methods) {
    const auto is_drawn_in = [&](const validation::Heatmap& map) {
      return std::ranges::find(map.regions.methods, method) != map.regions.methods.end();
    };
    if (std::ranges::count(summary.regions, name(method), &validation::RegionRow::method) > 0 ||
        std::ranges::any_of(summary.heatmaps, is_drawn_in)) {
      meanings.push_back(fmt::format("{} {}{}", name(method), meanings.empty() ? "is " : "",
                                     validation::method_in_words(name(method))));
    }
  }
  return (meanings.empty() ? "" : listed(meanings) + '.') +
         (summary.is_of_port ? " They are those of the published plan. If the port does not follow "
                               "it, say --no-plan, or plan=False in Python."
                             : "");
}

std::vector<std::pair<std::string, std::string>> terms_of(const Summary& summary) {
  std::vector<std::pair<std::string, std::string>> terms{
      {"error", fmt::format("|computed − true| / M, where M is {}.", summary.family.amplitude)},
      {"units of conditioning",
       "One unit is the error that rounding x or a once would cause. Ordinary arithmetic in double "
       "may reach 100 units, and more point to a bug."},
      {"widest gaps",
       "The widest stretches of x, of |a| and of x/|a| in which no point was answered. A fault in "
       "a "
       "narrower band may have been missed."},
      {"coverage",
       "The share of the cells of a 16 × 16 grid over the domain that hold an answer."}};
  if (summary.names_methods) {
    terms.emplace_back("methods", methods_explained(summary));
  }
  return terms;
}

}  // namespace besselia::reports::detail
