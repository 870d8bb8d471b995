// One figure for a subject's claims: the domains nested on its maps, over a table of the errors.
#include <fmt/format.h>

#include <map>

#include "page.hpp"

namespace besselia::reports::detail {
namespace {

using validation::FunctionPair;
using validation::Heatmap;
using validation::Summary;

constexpr double panel_pitch = 576;
constexpr double line_pitch = 29;
constexpr double panels_top = 84;
constexpr double table_top = panels_top + usual_plot.height + 92;

struct Entry {
  std::string text;
  bool is_fault = false;
  double error = 0;
};

/// A name, and an entry for each domain.
struct Line {
  std::string name;
  std::vector<Entry> entries;
  bool is_limit = false;
};

struct Panel {
  std::string title;
  Heatmap map;
  std::vector<Line> lines;
};

bool is_of(const Summary& summary, FunctionPair pair, const std::string& function) {
  return function == summary.family.functions[validation::value_of(pair)] ||
         function == summary.family.functions[validation::derivative_of(pair)];
}

/// The planes of the subject's domains, the smallest first.
std::vector<validation::Plane> domains_of(const Summary& summary, const std::string& subject) {
  std::vector<validation::Plane> planes;
  for (const Heatmap& map : summary.heatmaps) {
    if (map.subject == subject && !map.plane.x.is_log &&
        (planes.empty() || planes.back().name != map.plane.name)) {
      planes.push_back(map.plane);
    }
  }
  return planes;
}

std::vector<Line> lines_of(const Summary& summary, const std::string& subject, FunctionPair pair,
                           const std::vector<validation::Plane>& domains) {
  const auto column_of = [&](const std::string& domain) {
    return static_cast<std::size_t>(std::ranges::find(domains, domain, &validation::Plane::name) -
                                    domains.begin());
  };
  std::vector<Line> lines;
  const auto entry_in = [&](const std::string& name, std::size_t column, bool is_limit) -> Entry& {
    if (std::ranges::count(lines, name, &Line::name) == 0) {
      lines.push_back({name, std::vector<Entry>(domains.size(), {"–"}), is_limit});
    }
    return std::ranges::find(lines, name, &Line::name)->entries[column];
  };
  std::vector<double> tightest(domains.size(), HUGE_VAL);
  for (const auto& claim : summary.claims) {
    if (const auto column = column_of(claim.domain);
        claim.subject == subject && column < domains.size()) {
      entry_in(limit_word(claim.source), column, true) = {short_number(claim.limit)};
      tightest[column] = std::min(tightest[column], claim.limit);
    }
  }
  for (const Method method : all_methods) {
    std::map<std::size_t, double> largest;
    for (const auto& row : summary.regions) {
      if (row.subject == subject && row.method == name(method) &&
          is_of(summary, pair, row.function) && column_of(row.domain) < domains.size()) {
        double& error = largest[column_of(row.domain)];
        error = std::max(error, row.flagged + row.failed > 0 ? HUGE_VAL : row.worst.error);
      }
    }
    for (const auto& [column, error] : largest) {
      Entry& entry =
          entry_in(summary.names_methods ? method_title(method) : "found", column, false);
      if (error >= entry.error) {
        entry = {std::isinf(error) ? "failed" : error_text(error), error > tightest[column], error};
      }
    }
  }
  return lines;
}

/// The worse of a function and its derivative, on one plane.
std::optional<Panel> panel_of(const Summary& summary, const std::string& subject, FunctionPair pair,
                              const std::string& plane) {
  std::optional<Panel> panel;
  for (const Heatmap& map : summary.heatmaps) {
    if (map.subject != subject || map.plane.name != plane || !is_of(summary, pair, map.quantity) ||
        map.measure != validation::Measure::error) {
      continue;
    }
    if (panel) {
      panel->title += " and " + pretty_function(map.quantity);
      std::ranges::transform(panel->map.levels, map.levels, panel->map.levels.begin(),
                             std::ranges::max);
    } else {
      panel = {pretty_function(map.quantity), map, {}};
    }
  }
  return panel;
}

void draw_table(Canvas& canvas, const std::vector<validation::Plane>& domains,
                const std::vector<Line>& lines) {
  constexpr Colour fault_ground = 0xFFC48A;
  const double left = canvas.plot().left;
  const double right = canvas.plot().at(1, 0).x;
  const double pitch = std::min(108.0, 340.0 / static_cast<double>(domains.size()));
  const double size = std::min(19.0, pitch / 5.4);
  const auto edge = [&](std::size_t column) {
    return right - pitch * static_cast<double>(domains.size() - 1 - column);
  };
  double y = table_top;
  const auto rule = [&] {
    canvas.segments(std::array{Spot{left, y + line_pitch / 2}, Spot{right, y + line_pitch / 2}},
                    ink, 1);
  };
  canvas.text({left, y}, "Largest error", {.size = size, .anchor = 0});
  for (std::size_t column = 0; column < domains.size(); ++column) {
    canvas.text({edge(column), y}, domains[column].name, {size, 1, true});
  }
  for (const Line* last = nullptr; const Line& line : lines) {
    if (last == nullptr || last->is_limit != line.is_limit) {
      rule();
    }
    last = &line;
    y += line_pitch;
    canvas.text({left, y}, line.name, {size, 0, line.is_limit});
    for (std::size_t column = 0; column < domains.size(); ++column) {
      const auto& [text, is_fault, error] = line.entries[column];
      if (is_fault) {
        canvas.fill({edge(column) - pitch + 8, y - 12, pitch - 4, 25}, fault_ground);
      }
      canvas.text({edge(column), y}, text, {size, 1, line.is_limit || is_fault});
    }
  }
  rule();
}

}  // namespace

std::optional<Figure> claims_figure(const Summary& summary, const std::string& subject,
                                    const std::string& name) {
  const auto domains = domains_of(summary, subject);
  if (domains.empty()) {
    return std::nullopt;
  }
  // On a map of D4 the paper's domains would be specks.
  auto nested = domains;
  while (nested.size() > 1 && nested.back().x.high > range_of(Plan::paper)) {
    nested.pop_back();
  }
  std::vector<Panel> panels;
  std::size_t most_lines = 0;
  for (const FunctionPair pair : validation::all_pairs) {
    if (auto panel = panel_of(summary, subject, pair, nested.back().name)) {
      panel->lines = lines_of(summary, subject, pair, domains);
      most_lines = std::max(most_lines, panel->lines.size());
      panels.push_back(std::move(*panel));
    }
  }
  if (panels.empty()) {
    return std::nullopt;
  }
  const std::string title = printable(
      summary.is_of_port ? fmt::format("{}: sampled errors beside their limits", subject)
                         : fmt::format("The {} plan in {}: sampled errors beside their limits",
                                       subject, summary.sample.scalar));
  const auto draw = [=](Canvas& canvas) {
    canvas.title(title);
    std::vector<validation::Level> all_cells;
    for (double left = usual_plot.left; const auto& [heading, map, lines] : panels) {
      const bool is_first = left == usual_plot.left;
      canvas.set_plot({left, panels_top, usual_plot.width, usual_plot.height});
      canvas.cells(map.size, map.levels, palette_of(map));
      draw_boundaries(canvas, map.plane, map.regions,
                      nested.size() > 1 ? nested : decltype(nested)());
      draw_rings(canvas, lone_faults(map));
      canvas.axes(map.plane.x, "x", map.plane.a, is_first ? order_name(map.plane) : "");
      canvas.text({left, panels_top - 20}, heading, {21, 0, true});
      draw_table(canvas, domains, lines);
      all_cells.insert(all_cells.end(), map.levels.begin(), map.levels.end());
      left += panel_pitch;
    }
    draw_colour_bar(canvas, panels.back().map, all_cells);
  };
  return Figure{
      .name = "claims-" + name,
      .title = title,
      .frame = draw,
      .sheet = {
          Sheet().width + static_cast<int>(panel_pitch) * (static_cast<int>(panels.size()) - 1),
          static_cast<int>(table_top + line_pitch * static_cast<double>(most_lines + 1))}};
}

}  // namespace besselia::reports::detail
