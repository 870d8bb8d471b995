// The page of `audit` and `check`: the verdict, the map, then the tables.
#include <fmt/format.h>
#include <fmt/ranges.h>

#include <utility>

#include "besselia/validation/wording.hpp"
#include "columns.hpp"
#include "fault_marks.hpp"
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

/// File names never hold a user's text.
std::string name_in_files(const std::string& subject, const Summary& summary) {
  const char* port = subject == summary.claims.at(0).subject ? "port" : "original";
  return summary.is_of_port ? port : subject;
}

Figure figure_of(const Heatmap& map, const Summary& summary) {
  using validation::Measure;
  return heatmap_figure(map, map.measure == Measure::method_error ? "split-method"
                             : map.measure == Measure::rounding_error
                                 ? "split-rounding"
                                 : name_in_files(map.subject, summary));
}

/// The first subject's is shown in an audit. A port's page opens on its faults instead.
void add_claims_figures(Page& page, const Summary& summary) {
  for (const auto& maps :
       groups_of(summary.heatmaps, [](const Heatmap& map) { return map.subject; })) {
    const std::string& subject = maps.front()->subject;
    const auto figure = claims_figure(summary, subject, name_in_files(subject, summary));
    if (figure && subject == summary.heatmaps.front().subject) {
      page.figure(*figure);
    } else if (figure) {
      page.link(*figure);
    }
  }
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
           claim.worst_finite ? error_cell(claim.worst_finite->error) : "",
           claim.worst_finite ? Html::number(fmt::format("{:.3g}", claim.conditioned_error)) : "",
           claim.worst_finite ? worst_cell(*claim.worst_finite) : "",
           claim.worst ? error_cell(claim.relative_away_from_zeros) : "", percent(claim.coverage),
           claim.gaps ? gaps_text(*claim.gaps) : "",
           claim.reason + (summary.is_of_port && claim.counts.excused > 0
                               ? fmt::format("; {} more are out of range", claim.counts.excused)
                               : "")});
    }
  }
  if (rows.empty()) {
    return;
  }
  const auto table =
      Html::table({"Verdict", "Subject", "Domain", "Limit", "Largest finite error",
                   "In units of conditioning", "Worst point (open it for the replay)",
                   "Relative error away from zeros", "Coverage", "Widest gaps", "Points"},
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
      "A largest error is the largest in the sample: evidence, not a proof. D1, D2 and D3 reach x, "
      "|a| = 200, 500 and 1500. The terms are explained at the end of this page.");
  if (summary.is_of_port) {
    add_claims_figures(page, summary);
  }
  if (summary.is_comparison) {
    page.paragraph("This is a comparison, so the claims inform and do not decide.");
  }
  for (const auto group : {ClaimGroup::given, ClaimGroup::ours, ClaimGroup::passing_batches}) {
    add_claims(page, summary, group);
  }
  Rows checks;
  for (const auto& check : summary.checks) {
    checks.push_back({verdict_badge(check.verdict), check.name, check.detail});
  }
  page.add(Html::table({"Verdict", "Further check", ""}, checks));
}

Html list_of_findings(const std::vector<std::string>& findings, const Summary& summary) {
  Html items("");
  for (const auto& finding : findings) {
    items = std::move(items) + Html::element("li", finding);
  }
  for (const auto& omission : summary.omissions) {
    items = std::move(items) + Html::element("li", omission, "omission");
  }
  return Html::element("ul", items, "findings");
}

/// Text that breaks within neither a number nor a relation.
Html with_formulas(const std::string& text) {
  Html html("");
  for (const std::string& piece : unbroken_pieces(text)) {
    html = std::move(html) + Html::number(piece) + " ";
  }
  return html;
}

Html number_of_fault(const FaultRow& row) {
  return row.number == 0 ? "inherited"
                         : Html::element("span", std::to_string(row.number),
                                         row.is_folded ? "mark faint" : "mark");
}

/// What the numbers on the map stand for.
Html key_to_faults(const Brief& brief) {
  Html entries("");
  for (const FaultRow& row : brief.faults) {
    if (row.number > 0 && !row.is_folded) {
      entries = std::move(entries) + number_of_fault(row) +
                Html::element("div", Html::element("b", row.functions + ": " + row.error) +
                                         with_formulas(fmt::format(". Where: {}. Likely cause: {}.",
                                                                   row.where, row.cause)));
    }
  }
  for (const std::string& sentence : brief.folded) {
    entries = std::move(entries) + Html::element("p", sentence);
  }
  return brief.faults.empty() ? "" : Html::element("div", entries, "key");
}

void add_faults(Page& page, const Brief& brief) {
  Rows rows;
  for (const FaultRow& row : brief.faults) {
    const validation::FoundFault& fault = *row.fault;
    const auto reach = fmt::format(
        "{} with {} and {}.{}", validation::counted(fault.points, "point", "points"),
        extent_text("x", fault.x), extent_text("|a|", fault.a),
        fault.methods.empty() ? "" : " Methods there: " + validation::listed(fault.methods) + '.');
    Html more = Html::element("p", Html::element("code", row.shown.at.replay));
    if (fault.worst.point != row.shown.at.point) {
      more = std::move(more) +
             Html::element("p", fault.kind.empty()
                                    ? "At worst it is " + error_text(fault.worst.error) + ':'
                                    : "Also:") +
             worst_cell(fault.worst);
    }
    rows.push_back({number_of_fault(row), Html::number(row.functions),
                    Html::details(with_formulas(row.where), reach), Html::number(row.error),
                    fault.diagnosis
                        ? Html::details(row.cause, Html::element("code", fault.diagnosis->cause) +
                                                       (' ' + fault.diagnosis->explanation))
                        : row.cause,
                    Html::details(with_formulas(row.example), more)});
  }
  if (!rows.empty()) {
    page.section("Faults");
    page.add(Html::table(
        {"Fault", "Wrong", "Where", "Error", "Likely cause", "Example (open it for the replay)"},
        rows));
  }
}

void add_comparison(Page& page, const Summary& summary) {
  auto regions = summary.comparison;
  for (; !summary.names_methods && regions.size() > 1; regions.pop_back()) {
    auto& all = regions.front();
    const auto& last = regions.back();
    all.points += last.points;
    all.better += last.better;
    all.worse += last.worse;
    all.inherited += last.inherited;
    all.port_error = std::max(all.port_error, last.port_error);
    all.original_error = std::max(all.original_error, last.original_error);
  }
  Rows rows;
  for (const auto& row : regions) {
    rows.push_back({summary.names_methods ? row.method : "all", std::to_string(row.points),
                    std::to_string(row.better), std::to_string(row.worse),
                    std::to_string(row.inherited), error_cell(row.port_error),
                    error_cell(row.original_error)});
  }
  if (!rows.empty()) {
    page.section("Against the original");
    page.add(Html::table({"Region", "Points", "Port is better", "Port is worse", "Inherited faults",
                          "Port's largest finite error", "Original's"},
                         rows));
  }
}

void add_events(Page& page, const Summary& summary) {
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

/// The paper's Figure 4, for the port in its first domain.
void add_thresholds(std::vector<Figure>& figures, const Summary& summary) {
  auto maps = groups_of(summary.heatmaps, [](const Heatmap& map) {
                return map.subject + map.plane.name;
              }).front();
  std::erase_if(maps,
                [](const Heatmap* map) { return map->measure != validation::Measure::error; });
  for (const double threshold : {1e-8, 1e-13}) {
    figures.push_back(
        class_figure(threshold_map(maps, threshold), "flagged or over " + short_number(threshold)));
  }
}

/// The viewer opens on the first map that has a fault, which should number most of them.
void open_on_most_marks(std::span<Figure> overviews) {
  const auto best = std::ranges::max_element(overviews, {}, [](const Figure& map) {
    return std::ranges::count(map.marks, false, &Mark::is_faint);
  });
  for (Figure& map : overviews) {
    map.has_fault = &map == &*best;
  }
}

void add_map(Page& page, const Summary& summary, const Brief& brief) {
  const bool has_overviews =
      summary.is_of_port && !summary.is_comparison && !summary.faults.empty();
  const auto overviews = has_overviews ? overviews_of(summary) : std::vector<Heatmap>();
  std::vector<Figure> figures;
  figures.reserve(summary.comparison_maps.size());
  for (const auto& map : summary.comparison_maps) {
    mark_faults(figures.emplace_back(class_figure(map, "against the original")), brief);
  }
  for (const auto* maps : {&overviews, &summary.heatmaps, &summary.error_split}) {
    for (const Heatmap& map : *maps) {
      figures.push_back(figure_of(map, summary));
      if (map.measure == validation::Measure::error) {
        mark_faults(figures.back(), brief);
      }
    }
  }
  open_on_most_marks(std::span(figures).first(overviews.size()));
  if (summary.is_of_port && !summary.heatmaps.empty()) {
    add_thresholds(figures, summary);
  }
  page.section("Map");
  page.maps(figures, summary.sample.subject_command, 2'800'000, key_to_faults(brief));
  page.paragraph(fmt::format(
      "Every cell stands for equally many points, so the density of the sample leaves no pattern. "
      "Any point over the limit shows too, whichever part of the sample found it{}.{} The "
      "Wronskian "
      "residual is {}.{}",
      summary.is_of_port ? ", unless x is below a billionth of the map's width. A fault's number "
                           "points to its example"
                         : "",
      summary.names_methods
          ? " The lines divide the regions of the methods. " + methods_explained(summary)
          : "",
      summary.family.wronskian,
      summary.error_split.empty() ? ""
                                  : " The error of the methods alone is what the paper plan leaves "
                                    "in float128; that of rounding alone is what double adds."));
}

/// Quantiles cannot be joined, so such a row has none.
std::vector<validation::RegionRow> joined_over_methods(const Summary& summary) {
  std::vector<validation::RegionRow> rows;
  for (const auto& parts : groups_of(summary.regions, [](const auto& row) {
         return row.subject + row.domain + row.scaling + row.function;
       })) {
    auto& all = rows.emplace_back(*parts.front());
    for (const auto* part : std::span(parts).subspan(1)) {
      const auto points = static_cast<double>(all.points += part->points);
      all.share_near_zeros += (part->share_near_zeros - all.share_near_zeros) *
                              static_cast<double>(part->points) / points;
      all.flagged += part->flagged;
      all.failed += part->failed;
      all.worst = part->worst.error > all.worst.error ? part->worst : all.worst;
      all.relative_away_from_zeros =
          std::max(all.relative_away_from_zeros, part->relative_away_from_zeros);
    }
  }
  return rows;
}

void add_regions(Page& page, const Summary& summary) {
  const bool has_methods = summary.names_methods;
  page.section(has_methods ? "By region" : "By function");
  page.paragraph(fmt::format(
      "A domain counts every point that lies in it, from any map. {}“Away from zeros” is the plain "
      "relative error where |f| ≥ M/10; the share left out follows it.",
      has_methods ? "The percentile and the median leave out the probes and the hunt, and are at "
                    "most 12.5% high. "
                  : ""));
  const auto shown = [&]<class Cell>(const std::vector<Cell>& cells) {
    const std::array is_shown{summary.names_scalings,
                              true,
                              has_methods,
                              true,
                              true,
                              true,
                              true,
                              has_methods,
                              has_methods,
                              true,
                              true,
                              true};
    std::vector<Cell> kept;
    for (std::size_t column = 0; column < cells.size(); ++column) {
      if (is_shown.at(column)) {
        kept.push_back(cells[column]);
      }
    }
    return kept;
  };
  const auto regions = has_methods ? summary.regions : joined_over_methods(summary);
  for (const auto& group :
       groups_of(regions, [](const auto& row) { return row.subject + row.domain; })) {
    Rows rows;
    for (const auto* row : group) {
      rows.push_back(shown(std::vector<Html>{
          row->scaling, pretty_function(row->function), row->method, std::to_string(row->points),
          std::to_string(row->flagged), std::to_string(row->failed), error_cell(row->worst.error),
          error_cell(row->p99), error_cell(row->median), error_cell(row->relative_away_from_zeros),
          percent(row->share_near_zeros), worst_cell(row->worst)}));
    }
    page.add(Html::details(fmt::format("{}, {}", group[0]->subject, group[0]->domain),
                           Html::table(shown(std::vector<std::string>{
                                           "Scaling", "Function", "Method", "Points", "Flagged",
                                           "No answer", "Largest error", "99th percentile",
                                           "Median", "Away from zeros", "Left out", "Worst point"}),
                                       rows)));
  }
}

void add_terms(Page& page, const Summary& summary) {
  Rows rows;
  for (const auto& [term, meaning] : terms_of(summary)) {
    rows.push_back({Html::element("b", term), meaning});
  }
  page.section("Terms");
  page.add(Html::table({"", ""}, rows));
}

}  // namespace

void add_findings(Page& page, const Summary& summary) {
  page.add(list_of_findings(summary.findings, summary));
}

void add_provenance(Page& page, const Summary& summary) {
  const auto& [version, commit, compiler, flags, cpu, libraries] = summary.build;
  const auto& sample = summary.sample;
  page.section("This run");
  page.add(Html::table(
      {"", ""}, {{"Functions", summary.family.title},
                 {"Command", Html::element("code", sample.command)},
                 {"Sample", fmt::format("{} points in {}: grid {}, hunt {}, seed {}, scalar {}",
                                        sample.points, fmt::join(sample.domains, ", "), sample.grid,
                                        sample.hunt, sample.seed, sample.scalar)},
                 {"References", fmt::format("{} bits, via {}", sample.reference_bits, sample.via)},
                 {"besselia", fmt::format("{}, commit {}", version, commit)},
                 {"Compiler", compiler + " " + flags},
                 {"Processor", cpu},
                 {"Libraries", libraries}}));
}

Files with_summaries(Files files, const Summary& summary, const proof::Proof& proof) {
  files["summary.md"] = markdown(summary);
  files.emplace("summary.json", summary_json(summary, files, proof));
  return files;
}

}  // namespace detail

Files audit_report(const validation::Summary& summary) {
  using namespace detail;
  const std::string title =
      summary.is_of_port ? "besselia check of " + summary.claims.at(0).subject : "besselia audit";
  Page page(Report::audit, fmt::format("{}: {}", title, name(summary.verdict)),
            Html(title + " ") + verdict_badge(summary.verdict));
  const Brief brief = brief_of(summary);
  auto opening = brief.opening;
  for (const auto* lines : {&brief.safety, &summary.notes}) {
    opening.insert(opening.end(), lines->begin(), lines->end());
  }
  page.add(list_of_findings(opening, summary));
  if (!summary.is_of_port) {
    add_claims_figures(page, summary);
  }
  add_map(page, summary, brief);
  add_faults(page, brief);
  for (const auto add :
       {add_comparison, add_verdicts, add_events, add_regions, add_terms, add_provenance}) {
    add(page, summary);
  }
  return with_summaries(page.finish(), summary);
}

}  // namespace besselia::reports
