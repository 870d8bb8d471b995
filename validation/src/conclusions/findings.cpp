// The findings in full: what is wrong, where, how badly, and where a port is safe to use.
#include <fmt/format.h>
#include <fmt/ranges.h>

#include <set>

#include "besselia/validation/wording.hpp"
#include "conclusions.hpp"
#include "faults/grouping.hpp"

namespace besselia::validation::detail {
namespace {

std::string place_of(const WorstPoint& worst, const Summary& summary) {
  return fmt::format("in {} at x = {:.6g}, a = {:.6g}", value_name(worst, summary), worst.point.x,
                     worst.point.a);
}

void state_largest_error(const Summary& summary, const std::string& subject,
                         std::vector<std::string>& findings) {
  const Claim* largest = nullptr;
  double conditioned = 0;
  for (const Claim& claim : summary.claims) {
    if (claim.subject == subject && claim.worst_finite) {
      largest = largest == nullptr || claim.worst_finite->error > largest->worst_finite->error
                    ? &claim
                    : largest;
      conditioned = std::max(conditioned, claim.conditioned_error);
    }
  }
  if (largest == nullptr) {
    return;
  }
  findings.push_back(fmt::format(
      "The largest error found in {0} is {1:.2e}, {2}. The errors of {0} reach {3:.3g} units of "
      "conditioning{4}",
      subject, largest->worst_finite->error, place_of(*largest->worst_finite, summary), conditioned,
      !summary.is_of_port ? "."
      : conditioned <= ordinary_units
          ? ", as ordinary arithmetic in double may."
          : fmt::format(", and more than {} point to a bug.", ordinary_units)));
}

std::string state_example(const validation::Example& example, bool has_value,
                          const Summary& summary) {
  const auto& [at, given, truth] = example;
  return truth.empty()
             ? ""
             : fmt::format(" At x = {}, a = {}, {} should be {}{}.", at.point.x, at.point.a,
                           value_name(at, summary), truth,
                           has_value && !given.empty() && given != truth ? ", not " + given : "");
}

std::string state_fault(const FoundFault& fault, std::size_t number, const Summary& summary) {
  const WorstPoint& worst = fault.worst;
  const auto where =
      fmt::format("at {} point{} with {} and {}", fault.points, fault.points == 1 ? "" : "s",
                  extent_text("x", fault.x), extent_text("|a|", fault.a));
  if (fault.kind == name(Fault::not_asked)) {
    return fmt::format("Because of its faults, {} was not asked {}.", fault.subject, where);
  }
  // A flag for one pair may stand beside a wrong value of the other, so this need not be silent.
  const auto what =
      fault.kind.empty()
          ? fmt::format("gives {} wrong, {},", listed(fault.functions),
                        std::isinf(worst.error) ? "or out of range"
                                                : fmt::format("by up to {:.2g}", worst.error))
          : fmt::format("gives no valid {} ({})", listed(fault.functions), fault.kind);
  std::string text = fmt::format("Fault {}: {} {} {}.", number, fault.subject, what, where);
  const auto out = std::back_inserter(text);
  if (const std::string edges = edges_of(fault, summary); !edges.empty() && fault.points > 1) {
    fmt::format_to(out, " It is confined to: {}.", edges);
  }
  if (!fault.methods.empty()) {
    fmt::format_to(out, " There {} uses {}.",
                   summary.is_of_port ? "the published plan" : "its plan", listed(fault.methods));
  }
  if (fault.ordinary && fault.ordinary->at.point != worst.point) {
    text += state_example(*fault.ordinary, fault.kind.empty(), summary);
  }
  text += state_example({worst, fault.given, fault.truth}, fault.kind.empty(), summary);
  if (fault.diagnosis) {
    fmt::format_to(out, " The likely cause: {}. {}", fault.diagnosis->cause,
                   fault.diagnosis->explanation);
  }
  return text;
}

void state_faults(const Summary& summary, std::vector<std::string>& findings) {
  std::size_t number = 0;
  std::size_t inherited = 0;
  std::set<std::string> inherited_causes;
  for (const FoundFault& fault : summary.faults) {
    if (!fault.is_inherited) {
      findings.push_back(state_fault(fault, ++number, summary));
    } else if (++inherited; fault.diagnosis) {
      inherited_causes.insert(fault.diagnosis->cause);
    }
  }
  if (inherited > 0) {
    findings.push_back(fmt::format("{} {} inherited from the original{}{}.", inherited,
                                   inherited == 1 ? "fault is" : "faults are",
                                   inherited_causes.empty() ? "" : ": ",
                                   fmt::join(inherited_causes, ", ")));
  }
}

void state_safety(const Summary& summary, const std::string& port,
                  std::vector<std::string>& findings) {
  if (summary.safe.empty()) {
    findings.push_back(fmt::format("No rectangle was found in which {} is safe to use.", port));
  }
  for (const SafeRectangle& safe : summary.safe) {
    findings.push_back(fmt::format(
        "Safe to use, as far as a further sample and a hunt show: {} is within {} for {}.", port,
        safe.limit, sides_of(safe)));
  }
}

/// The sentence that opens an audit: whether the paper's claims hold.
std::string state_claims(const Summary& summary) {
  std::map<Verdict, std::set<std::string>> domains;
  std::set<std::string> failing;
  for (const Claim& claim : summary.claims) {
    if (claim.source == Source::paper) {
      domains[claim.verdict].insert(claim.domain);
      if (claim.verdict == Verdict::fail) {
        failing.insert(claim.subject);
      }
    }
  }
  const auto sequel = [&](Verdict of_claims) -> std::string {
    if (summary.verdict == Verdict::pass) {
      return fmt::format(" No fault was found at {}.",
                         counted(summary.sample.points, "point", "points"));
    }
    return summary.verdict == of_claims       ? ""
           : summary.verdict == Verdict::fail ? " The audit fails on another count."
                                              : " The audit is inconclusive on another count.";
  };
  if (!summary.family.is_of_the_paper) {
    return fmt::format("This audit is of {}, of which the paper claims nothing.{}",
                       summary.family.title,
                       summary.verdict == Verdict::pass ? sequel(Verdict::pass) : "");
  }
  if (domains.empty()) {
    return "This audit does not judge the paper's claims." + sequel(Verdict::pass);
  }
  const Verdict gravest = domains.rbegin()->first;
  const std::vector where(domains[gravest].begin(), domains[gravest].end());
  switch (gravest) {
    case Verdict::pass:
      return fmt::format("The paper's claims hold in this sample of {}.{}", listed(where),
                         sequel(gravest));
    case Verdict::fail:
      return fmt::format("The paper's claims do not hold: they fail in {}, for {} in {}.",
                         listed(where), listed({failing.begin(), failing.end()}),
                         summary.sample.scalar);
    default:
      return fmt::format("This sample cannot tell whether the paper's claims hold in {}.{}",
                         listed(where), sequel(gravest));
  }
}

}  // namespace

std::vector<std::string> state_findings(const Layout& layout, const Summary& summary) {
  std::vector<std::string> findings;
  if (!summary.is_of_port) {
    findings.push_back(state_claims(summary));
  } else if (!summary.family.is_of_the_paper) {
    findings.push_back(fmt::format("The values are judged as {}.", summary.family.title));
  }
  for (const Check& check : summary.checks) {
    if (check.verdict != Verdict::pass || check.name == "comparison") {
      findings.push_back(fmt::format(
          "The {} check {}: {}.", check.name,
          std::array{"passes", "is inconclusive", "fails"}[static_cast<std::size_t>(check.verdict)],
          check.detail));
    }
  }
  const bool has_faults = summary.is_of_port && !summary.faults.empty();
  state_faults(summary, findings);
  for (const Claim& claim : summary.claims) {
    if (!summary.is_comparison && claim.verdict != Verdict::pass &&
        !(has_faults && claim.verdict == Verdict::fail)) {
      findings.push_back(fmt::format("{} in {} {}: {}.", claim.subject, claim.domain,
                                     claim.verdict == Verdict::fail ? "fails" : "is inconclusive",
                                     claim.reason));
    }
  }
  if (summary.is_of_port) {
    const bool is_clean = summary.verdict == Verdict::pass && !summary.is_comparison;
    findings.push_back(fmt::format(
        fmt::runtime(is_clean ? "No fault was found at {} points." : "The sample has {} points."),
        summary.sample.points));
  }
  for (const auto& subject : layout.job.subjects) {
    if (subject->traits().is_drawn()) {
      state_largest_error(summary, subject->traits().name, findings);
    }
  }
  if (has_faults && !layout.fixed_points) {
    state_safety(summary, layout.subject(0).traits().name, findings);
  }
  return findings;
}

}  // namespace besselia::validation::detail
