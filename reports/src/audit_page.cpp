// The page of `audit` and `check`: verdicts, heatmaps, then tables by region.
#include <fmt/format.h>
#include <fmt/ranges.h>

#include <utility>

#include "sections.hpp"

namespace besselia::reports {
namespace detail {
namespace {

using validation::Heatmap;
using validation::Summary;
using Rows = std::vector<std::vector<Html>>;

Html error_cell(double error) { return Html::number(error_text(error)); }

Html worst_cell(const validation::WorstPoint& worst) {
  if (worst.function.empty()) {
    return "";
  }
  return Html::details(
      Html::number(fmt::format("{} at x = {:.6g}, a = {:.6g}", pretty_function(worst.function),
                               worst.point.x, worst.point.a)),
      Html::element("code", worst.replay));
}

/// Consecutive items that agree in `key`.
template <class Item, class Key>
std::vector<std::vector<const Item*>> groups_of(const std::vector<Item>& items, Key key) {
  std::vector<std::vector<const Item*>> groups;
  for (const Item& item : items) {
    if (groups.empty() || key(*groups.back().front()) != key(item)) {
      groups.emplace_back();
    }
    groups.back().push_back(&item);
  }
  return groups;
}

Figure figure_of(const Heatmap& map, const Summary& summary) {
  return heatmap_figure(map, summary.is_of_port ? "port" : map.subject);
}

/// A batch's claim that holds is folded away; one that does not stands with the others.
enum class ClaimGroup : std::uint8_t { given, ours, passing_batches };

ClaimGroup group_of(const validation::Claim& claim) {
  if (claim.kind == validation::Kind::batch && claim.verdict == validation::Verdict::pass) {
    return ClaimGroup::passing_batches;
  }
  return claim.source == validation::Source::besselia ? ClaimGroup::ours : ClaimGroup::given;
}

void add_claims(Page& page, const Summary& summary, ClaimGroup group) {
  Rows rows;
  for (const auto& claim : summary.claims) {
    if (group_of(claim) == group) {
      rows.push_back(
          {verdict_badge(claim.verdict), claim.subject, claim.domain,
           Html::number(short_number(claim.limit)),
           claim.worst ? error_cell(claim.worst->error) : "",
           claim.worst ? worst_cell(*claim.worst) : "",
           claim.worst ? error_cell(claim.relative_away_from_zeros) : "", percent(claim.coverage),
           claim.reason + (summary.is_of_port && claim.counts.excused > 0
                               ? fmt::format("; {} more are out of range", claim.counts.excused)
                               : "")});
    }
  }
  if (rows.empty()) {
    return;
  }
  const auto table = Html::table({"Verdict", "Subject", "Domain", "Limit", "Largest error",
                                  "Worst point (open it for the replay)",
                                  "Relative error away from zeros", "Coverage", "Points"},
                                 rows);
  if (group == ClaimGroup::passing_batches) {
    page.add(
        Html::details(fmt::format("{} more claims hold for the batch calls", rows.size()), table));
    return;
  }
  const char* given =
      summary.claims[0].source == validation::Source::user ? "Your limit" : "The paper's claims";
  page.subheading(group == ClaimGroup::ours ? "besselia's own limits" : given);
  page.add(table);
}

void add_verdicts(Page& page, const Summary& summary) {
  page.section("Verdicts");
  page.paragraph(
      "The error is |computed − true| / M, where M is |true| for x ≥ |a| and the local amplitude "
      "for x < |a|. A largest error is the largest in the sample: evidence, not a proof. D1, D2 "
      "and D3 reach x, |a| = 200, 500 and 1500. Coverage is the share of a 16 × 16 grid over the "
      "domain that holds points.");
  for (const auto group : {ClaimGroup::given, ClaimGroup::ours, ClaimGroup::passing_batches}) {
    add_claims(page, summary, group);
  }
  Rows checks;
  for (const auto& check : summary.checks) {
    checks.push_back({verdict_badge(check.verdict), check.name, check.detail});
  }
  page.add(Html::table({"Verdict", "Further check", ""}, checks));
  for (const auto& note : summary.notes) {
    page.paragraph(note);
  }
}

void add_findings(Page& page, const Summary& summary) {
  if (!summary.diagnoses.empty()) {
    page.section("Likely causes");
    for (const auto& diagnosis : summary.diagnoses) {
      page.paragraph(Html::element("strong", diagnosis.cause) +
                     fmt::format(" in {}: {}", diagnosis.subject, diagnosis.explanation));
    }
  }
  Rows incidents;
  for (const auto& incident : summary.incidents) {
    incidents.push_back(
        {incident.subject, incident.kind,
         Html::number(fmt::format("x = {}, a = {}", incident.point.x, incident.point.a)),
         incident.detail});
  }
  if (!incidents.empty()) {
    page.section("Incidents");
    page.add(Html::table({"Subject", "Kind (up to five of each)", "Input", "Detail"}, incidents));
  }
  Rows changes;
  for (const auto& change : summary.changes) {
    changes.push_back(
        {Html::verdict(change.is_worse ? "fail" : "pass", change.is_worse ? "worse" : "better"),
         change.region, change.measure, error_cell(change.before), error_cell(change.after)});
  }
  if (!changes.empty()) {
    page.section("Against the baseline");
    page.add(Html::table({"Change", "Region", "Measure", "Baseline", "Now"}, changes));
  }
}

void add_heatmaps(Page& page, const Summary& summary) {
  page.section("Heatmaps");
  page.paragraph(
      "Each cell shows the worst of its points and scalings: blue within the claim, orange beyond "
      "it. Point at a cell for its x, a, error and method; click to enlarge. S is the power "
      "series, CF the continued fraction, AE the expansion for large x, UAE the uniform Airy-type "
      "expansion, and I quadrature.");
  if (summary.is_of_port) {
    page.paragraph(
        "The boundaries and methods are those of the published map, which the port is presumed to "
        "follow.");
  }
  std::string subject;
  for (auto maps : groups_of(summary.heatmaps,
                             [](const Heatmap& map) { return map.subject + map.plane.name; })) {
    std::erase_if(maps, [](const Heatmap* map) { return map->quantity == "Wronskian"; });
    if (std::exchange(subject, maps[0]->subject) != maps[0]->subject) {
      page.subheading(summary.is_of_port ? subject : "The " + subject + " plan");
    }
    std::vector<Figure> figures;
    std::ranges::transform(maps, std::back_inserter(figures),
                           [&](const Heatmap* map) { return figure_of(*map, summary); });
    page.figures(figures, static_cast<int>(std::max<std::size_t>(2, figures.size())));
  }
}

void add_thresholds(Page& page, const Summary& summary) {
  if (!summary.is_of_port || summary.heatmaps.empty()) {
    return;
  }
  auto maps =
      groups_of(summary.heatmaps, [](const Heatmap& map) { return map.plane.name; }).front();
  std::erase_if(maps, [](const Heatmap* map) { return map->quantity == "Wronskian"; });
  page.section("Flagged and inaccurate points");
  page.paragraph(
      "As in the paper's Figure 4: points that the subject flags are light, and those where any "
      "value is wrong by more than the threshold are dark.");
  page.figures({class_figure(threshold_map(maps, 1e-8)), class_figure(threshold_map(maps, 1e-13))},
               2);
}

void add_error_split(Page& page, const Summary& summary) {
  if (summary.error_split.empty()) {
    return;
  }
  page.section("Method or rounding");
  page.paragraph(
      "The paper plan's error in two parts, for each function with its derivative. “Method” is "
      "what the same methods leave in mpfr50, on a scale of its own. “Rounding” is what double "
      "adds: the distance between the two runs.");
  std::vector<Figure> figures;
  std::ranges::transform(summary.error_split, std::back_inserter(figures), [](const Heatmap& map) {
    return heatmap_figure(map, "split-" + map.subject);
  });
  page.figures(figures, 4);
}

void add_regions(Page& page, const Summary& summary) {
  page.section("By region");
  page.paragraph(
      "A domain counts every point that lies in it, from any map. The percentile and the median "
      "leave out the probes and the hunt, and are at most 12.5% high. “Away from zeros” is the "
      "plain relative error where |f| ≥ M/10; the share left out follows it.");
  for (const auto& group :
       groups_of(summary.regions, [](const auto& row) { return row.subject + row.domain; })) {
    Rows rows;
    for (const auto* row : group) {
      rows.push_back(
          {row->scaling, pretty_function(row->function), row->method, std::to_string(row->points),
           std::to_string(row->flagged), std::to_string(row->failed), error_cell(row->worst.error),
           error_cell(row->p99), error_cell(row->median), error_cell(row->relative_away_from_zeros),
           percent(row->share_near_zeros), worst_cell(row->worst)});
    }
    page.add(Html::details(fmt::format("{}, {}", group[0]->subject, group[0]->domain),
                           Html::table({"Scaling", "Function", "Method", "Points", "Flagged",
                                        "No answer", "Largest error", "99th percentile", "Median",
                                        "Away from zeros", "Left out", "Worst point"},
                                       rows)));
  }
}

}  // namespace

void add_wronskian(Page& page, const Summary& summary) {
  std::vector<Figure> figures;
  for (const auto& map : summary.heatmaps) {
    if (map.quantity == "Wronskian") {
      figures.push_back(figure_of(map, summary));
    }
  }
  if (!figures.empty()) {
    page.section("Wronskian");
    page.paragraph(
        "The residual |x·(K·L′ − K′·L) − 1|, over the boundaries for K. It needs no reference, but "
        "it cannot see a phase error common to K and L, or a scale factor missing from both.");
    page.figures(figures, 4);
  }
}

void add_provenance(Page& page, const Summary& summary) {
  const auto& [version, commit, compiler, flags, cpu, libraries] = summary.build;
  const auto& sample = summary.sample;
  page.section("This run");
  page.add(Html::table(
      {"", ""}, {{"Command", Html::element("code", sample.command)},
                 {"Sample", fmt::format("{} points in {}: grid {}, hunt {}, seed {}, scalar {}",
                                        sample.points, fmt::join(sample.domains, ", "), sample.grid,
                                        sample.hunt, sample.seed, sample.scalar)},
                 {"References", fmt::format("{} bits, via {}", sample.reference_bits, sample.via)},
                 {"besselia", fmt::format("{}, commit {}", version, commit)},
                 {"Compiler", compiler + " " + flags},
                 {"Processor", cpu},
                 {"Libraries", libraries}}));
}

Files with_summaries(Files files, const Summary& summary) {
  files["summary.md"] = markdown(summary);
  files.emplace("summary.json", summary_json(summary, files));
  return files;
}

}  // namespace detail

Files audit_report(const validation::Summary& summary) {
  using namespace detail;
  const std::string title =
      summary.is_of_port ? "besselia check of " + summary.claims.at(0).subject : "besselia audit";
  Page page(fmt::format("{}: {}", title, name(summary.verdict)),
            Html(title + " ") + verdict_badge(summary.verdict));
  for (const auto add : {add_verdicts, add_findings, add_heatmaps, add_thresholds, add_wronskian,
                         add_error_split, add_regions, add_provenance}) {
    add(page, summary);
  }
  return with_summaries(page.finish(), summary);
}

}  // namespace besselia::reports
