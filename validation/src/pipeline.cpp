#include "besselia/validation/pipeline.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "besselia/validation/subjects.hpp"
#include "besselia/validation/wording.hpp"
#include "conclusions/faults/faults.hpp"
#include "sampling/sample.hpp"
#include "sampling/time_budget.hpp"

namespace besselia::validation {
namespace detail {
namespace {

void hunt(const Layout& layout, Tally& tally) {
  // Eight rounds, or three if each costs a start, or more so that the points of one stay few in
  // memory.
  const auto restarts = [](const auto& subject) {
    return subject->pace().value_or(Pace()).restarts;
  };
  const int budget = layout.fixed_points ? 0 : layout.settings.hunt / layout.settings.thin;
  const int rounds =
      std::max(std::ranges::any_of(layout.job.subjects, restarts) ? 3 : 8, budget / 100'000);
  for (int round = 0; round < rounds && budget > 0; ++round) {
    layout.job.control.report("hunting", 1.0 * round / rounds);
    const auto points = hunt_round(layout, tally, round, (budget + round) / rounds);
    if (!has_time_for(layout.job, points.size(), 0.8)) {
      break;
    }
    tally.merge(measure_sample(layout, sample_of(points, layout, true), ""));
  }
}

Tally replay_baseline(const Layout& layout) {
  std::vector<Point> points;
  if (layout.job.baseline && !layout.fixed_points) {
    for (const auto& row : layout.job.baseline->regions) {
      points.push_back(row.worst.point);
    }
  }
  std::ranges::sort(points);
  points.erase(std::unique(points.begin(), points.end()), points.end());
  return measure_sample(layout, sample_of(points, layout, true), "replaying the baseline");
}

/// The hard cases that are of the run's σ or of none, and the others by their σ.
struct SortedCases {
  explicit SortedCases(const Layout& layout) {
    const auto own_sigma = layout.family.record().sigma;
    for (const auto& [point, sigma] : layout.job.hard_cases) {
      const bool is_own = !own_sigma || !sigma || sigma == own_sigma || std::isnan(*sigma);
      (is_own ? own : others[*sigma]).push_back(point);
    }
  }

  std::vector<Point> own;
  std::map<double, std::vector<Point>> others;
};

/// Judges each case at its own σ, against the limits that hold there.
void replay_at_other_sigmas(const Layout& layout, const SortedCases& cases, Summary& summary) {
  Check check{"hard cases", Verdict::pass, {}};
  std::size_t untried = 0;
  std::uint64_t tried = 0;
  for (const auto& [sigma, points] : cases.others) {
    if (!layout.job.at_sigma || std::abs(sigma) > layout.family.traits().largest_sigma) {
      untried += points.size();
      continue;
    }
    Job job = layout.job.at_sigma(sigma);
    job.control = layout.job.control;
    const Layout there(job);
    const Tally tally = measure_sample(there, sample_of(points, there, true), "");
    tried += tally.points;
    for (const Claim& claim : judge_claims(there, tally)) {
      // So few points need not reach every domain, which alone makes a claim inconclusive.
      if (claim.verdict > check.verdict &&
          (claim.verdict == Verdict::fail || claim.counts.undecided > 0)) {
        const Point point = claim.worst ? claim.worst->point : points.front();
        check.verdict = claim.verdict;
        check.detail = fmt::format("for {} at sigma = {}, {}; see x = {}, a = {}", claim.subject,
                                   sigma, claim.reason, point.x, point.a);
      }
    }
  }
  if (check.verdict == Verdict::pass) {
    check.detail = fmt::format(
        "all {} of another sigma that lie in the domains are within the "
        "limits at their own",
        tried);
  }
  if (tried > 0) {
    summary.checks.push_back(check);
  }
  if (untried > 0) {
    summary.omissions.push_back(fmt::format("{} of another sigma, at which {} cannot be asked.",
                                            counted(untried, "hard case is", "hard cases are"),
                                            layout.subject(0).traits().name));
  }
}

SampleRecord record_sample(const Layout& layout, const Tally& tally) {
  const Settings& settings = layout.settings;
  SampleRecord record{settings.seed,
                      settings.grid,
                      settings.hunt,
                      settings.thin,
                      std::string(name(settings.route)),
                      settings.scalar,
                      layout.request.bits,
                      {},
                      tally.points,
                      {}};
  record.subject_command = fmt::format("besselia audit {}--scalar {} ",
                                       layout.family.record().arguments(), settings.scalar);
  for (const Domain& domain : settings.domains) {
    record.domains.push_back(domain.source != Source::user
                                 ? domain.name
                                 : fmt::format("{} (x {}:{}, a {}:{}, tolerance {})", domain.name,
                                               domain.x_min, domain.x_max, domain.a_min,
                                               domain.a_max, domain.limit));
  }
  return record;
}

/// A port is not blamed for a test that its original fails too.
std::vector<Check> further_checks(const Job& job) {
  std::vector<Check> checks;
  for (const auto& subject : job.subjects) {
    for (Check& check : subject->further_checks()) {
      const auto same = std::ranges::find(checks, check.name, &Check::name);
      if (job.is_comparison && check.verdict == Verdict::fail) {
        if (same != checks.end() && same->verdict == Verdict::fail) {
          *same = {same->name, Verdict::pass, "inherited from the original: " + same->detail};
        }
        if (subject != job.subjects.front()) {
          continue;
        }
      }
      checks.push_back(std::move(check));
    }
  }
  return checks;
}

void add_findings(const Layout& layout, const Tally& tally, Summary& summary) {
  for (std::size_t s = 0; const auto& subject : layout.job.subjects) {
    if (layout.reads_decimals[s]) {
      summary.notes.push_back(
          fmt::format("The answers of {} fit x and a as the decimals typed, not as the nearest "
                      "doubles. All are judged so.",
                      subject->traits().name));
    }
    std::ranges::move(subject->omissions(), std::back_inserter(summary.omissions));
    std::ranges::move(subject->notes(), std::back_inserter(summary.notes));
    if (!layout.job.is_comparison) {
      std::ranges::move(find_faults(layout, s, log_of(layout, tally, s)),
                        std::back_inserter(summary.faults));
    }
    ++s;
  }
  std::ranges::move(blind_spots(layout, tally), std::back_inserter(summary.omissions));
  for (const auto& [key, kept] : tally.incidents) {
    for (const auto& [point, detail] : kept.entries) {
      summary.incidents.push_back({layout.job.subjects[key.first]->traits().name,
                                   std::string(name(key.second)), point, detail});
    }
  }
  if (layout.settings.thin > 1) {
    summary.omissions.push_back(fmt::format(
        "The sample was thinned to one point in {}, so it has wide gaps.", layout.settings.thin));
  }
  if (tally.outside > 0 && layout.job.judges_every_row) {
    summary.checks.push_back({"domains", Verdict::inconclusive,
                              fmt::format("{} rows lie outside D3 and were not judged. Choose what "
                                          "to judge with --domain, or with --x-range and --a-range",
                                          tally.outside)});
  }
  if (tally.outside > 0) {
    summary.omissions.push_back(
        fmt::format("{} points lie outside the domains and were not judged.", tally.outside));
  }
  if (layout.settings.route == reference::Route::mpfr) {
    summary.notes.emplace_back(
        "The bulk of the references are MPFR quadratures, whose errors are estimates and not "
        "certified.");
  }
  if (layout.subject(0).traits().absolute > 0) {
    summary.notes.push_back(
        fmt::format("Errors count only the distance beyond the absolute allowance of {}.",
                    layout.subject(0).traits().absolute));
  }
  std::vector<std::string_view> absent;
  for (std::size_t f = 0; f < 4; ++f) {
    if (!layout.job.subjects[0]->traits().offers[f]) {
      absent.push_back(layout.family.name_of(f));
    }
  }
  if (!absent.empty()) {
    summary.omissions.push_back(
        fmt::format("The subject does not offer {}.", fmt::join(absent, ", ")));
  }
}

}  // namespace

Summary conclude(const Layout& layout, Tally tally) {
  const Job& job = layout.job;
  const auto watch = job.control.cancellation.watch_references();
  const Tally replayed = replay_baseline(layout);
  tally.merge(replayed);
  const SortedCases hard_cases(layout);
  if (!layout.fixed_points) {
    tally.merge(measure_sample(layout, sample_of(hard_cases.own, layout, true),
                               "replaying the hard cases"));
  }
  hunt(layout, tally);
  for (auto& [subject, log] : tally.logs) {
    std::ranges::sort(log);
  }
  Summary summary;
  if (is_open_to_study(layout, tally)) {
    layout.job.control.report("bounding the faults", 0);
    take_close_ups(layout, tally);
    if (const auto safe = find_safe_rectangle(layout, tally)) {
      summary.safe.push_back(*safe);
    }
  }
  layout.job.control.report("rechecking", 0);

  summary.is_of_port = job.subjects[0]->traits().is_port();
  summary.omissions = job.omissions;
  summary.is_comparison = job.is_comparison;
  summary.is_of_table = layout.fixed_points.has_value();
  summary.names_methods = layout.settings.presumes_plan;
  summary.names_scalings = layout.family.traits().scalings.size() > 1;
  summary.sample = record_sample(layout, tally);
  summary.build = this_build();
  summary.family = layout.family.record();
  summary.claims = judge_claims(layout, tally);
  summary.regions = list_regions(layout, tally);
  summary.heatmaps = draw_heatmaps(layout, tally);
  const Check references = summary.checks.emplace_back(recheck_references(layout, tally));
  std::ranges::move(further_checks(job), std::back_inserter(summary.checks));
  replay_at_other_sigmas(layout, hard_cases, summary);
  job.control.report("looking for causes", 0);
  add_findings(layout, tally, summary);
  if (job.is_comparison) {
    const auto check = compare_with_original(layout, tally, summary);
    summary.checks.push_back(check);
  }
  if (!summary.names_methods) {
    for (FoundFault& fault : summary.faults) {
      fault.methods.clear();
    }
  }
  summary.diagnoses = diagnoses_of(summary.faults);
  layout.family.study_own_code(layout, summary);
  if (job.baseline) {
    const auto check =
        compare_with_baseline(*job.baseline, list_regions(layout, replayed), layout, summary);
    summary.checks.push_back(check);
  }

  summary.verdict = summary.claims.empty() ? Verdict::inconclusive : Verdict::pass;
  for (Claim& claim : summary.claims) {
    // Errors measured against a doubtful reference decide nothing. Missing answers still do.
    if (references.verdict != Verdict::pass && claim.verdict != Verdict::inconclusive &&
        claim.counts.failed + claim.counts.flagged == 0) {
      claim.verdict = Verdict::inconclusive;
      claim.reason = references.detail;
    }
    summary.verdict =
        job.is_comparison ? summary.verdict : std::max(summary.verdict, claim.verdict);
  }
  for (const Check& check : summary.checks) {
    summary.verdict = std::max(summary.verdict, check.verdict);
  }
  summary.findings = state_findings(layout, summary);
  return summary;
}

}  // namespace detail

Summary run(const Job& job) {
  detail::require_comparable(job);
  detail::Layout layout(job);
  if (job.subjects.front()->traits().is_port()) {
    const auto watch = job.control.cancellation.watch_references();
    rehearse(layout);
  }
  return conclude(layout, sample_within_budget(layout));
}

Job make_job(const AuditRequest& request) {
  const FamilyHandle& family = request.settings.family;
  const bool has_tuned = std::ranges::count(request.plans, Plan::tuned) > 0;
  const int range = range_of(has_tuned ? Plan::tuned : Plan::paper);
  for (const Domain& domain : request.settings.domains) {
    if ((has_tuned ? domain.greatest_order() : domain.extent()) > range) {
      throw InputError(
          fmt::format("{} is beyond the range of the plan, which ends at {}", domain.name, range));
    }
  }
  for (const Target target : request.targets) {
    if (!is_available(target)) {
      throw InputError(fmt::format("this processor has no {} instructions", name(target)));
    }
  }
  // A plan that reaches none of the domains has nothing to claim.
  auto plans = request.plans;
  std::erase_if(plans, [&](Plan plan) {
    return plan == Plan::paper && request.settings.domains.front().extent() > range_of(plan);
  });
  Job job{
      request.settings,
      own_subjects(family, plans, family->scalar_type(request.settings.scalar), request.targets)};
  if (request.has_prepared_order && has_tuned && request.settings.scalar == "double") {
    job.subjects.push_back(prepared_subject(family));
  }
  if (std::ranges::count(request.plans, Plan::paper) > 0 &&
      request.settings.domains.back().extent() > range_of(Plan::paper)) {
    job.omissions.push_back(fmt::format("The paper plan ends at {}, and is not judged on {}.",
                                        range_of(Plan::paper),
                                        request.settings.domains.back().name));
  }
  job.at_sigma = [request](double sigma) {
    AuditRequest there = request;
    FamilyHandle& other = there.settings.family;
    other = make_family({other->record().name, other->record().form, sigma});
    for (Domain& domain : there.settings.domains) {
      domain = domain.source == Source::user ? domain : standard_domain(domain.name, *other);
    }
    return make_job(there);
  };
  return job;
}

}  // namespace besselia::validation
