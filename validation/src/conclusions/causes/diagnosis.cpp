// Names the likely cause of each fault. Stronger evidence comes first, and silences weaker.
#include <fmt/format.h>

#include "../../sampling/random.hpp"
#include "../../sampling/time_budget.hpp"
#include "evidence.hpp"

namespace besselia::validation::detail {
namespace {

/// Asking again where a port crashes or hangs would cost a start each time.
bool has_values(const Group& group) {
  return group.kind < Fault::crash || group.kind == Fault::missed_ball;
}

/// The values that a report shows, and a random few of their kind: everyday ones if there are such.
/// The hunt's crowds would outvote the rest.
Part chosen_from(const Group& group, std::size_t count) {
  const auto key = [&](const WrongValue& value) {
    return std::tuple(
        value.kind != group.kind, value.is_hunted, is_below(everyday_argument, value.point),
        mix(hash(value.scaling == Scaling::scaled ? 1 : 0, value.point), value.function));
  };
  Part chosen(std::min(count, group.values.size()));
  std::ranges::partial_sort_copy(group.values, chosen, {}, key, key);
  std::erase_if(chosen, [&](const WrongValue& value) { return value.kind != group.kind; });
  for (const WrongValue& shown : {group.worst(), group.example()}) {
    if (std::ranges::count(chosen, shown) == 0) {
      chosen.push_back(shown);
    }
  }
  return chosen;
}

std::vector<Point> rows_around(std::span<const Point> rows, Point point) {
  const auto row = static_cast<std::size_t>(std::ranges::find(rows, point) - rows.begin());
  return {rows[row == 0 ? row : row - 1], rows[std::min(row + 1, rows.size() - 1)]};
}

/// Asks a fresh process again, in another order. That gives each fault its examples, unless the
/// answers have changed.
void ask_again(const Layout& layout, std::size_t index, std::vector<Diagnosed>& faults) {
  const Subject& subject = layout.subject(index);
  const auto rows = subject.fixed_points();
  std::size_t count = 32;
  while (count > 1 && !rows && !has_time_for(layout.job, 2 * count * faults.size())) {
    count /= 2;
  }
  std::vector<Part> chosen;
  std::vector<Point> points;
  for (const Diagnosed& fault : faults) {
    chosen.push_back(has_values(fault.group) ? chosen_from(fault.group, count) : Part());
    std::ranges::transform(chosen.back(), std::back_inserter(points), &WrongValue::point);
  }
  subject.restart();
  const auto answers = observe(layout, index, points);

  for (std::size_t f = 0, i = 0; f < faults.size(); ++f) {
    std::vector<Point> changed;
    for (const WrongValue& before : chosen[f]) {
      for (Observation now : answers[i]) {
        if (now.witness.function != before.function || now.witness.scaling != before.scaling) {
          continue;
        }
        const auto [less, more] =
            std::minmax({std::min(now.error, 1e30), std::min(before.error, 1e30)});
        if (!rows && more > 1.5 * less) {
          changed.push_back(before.point);
        }
        now.beside = rows ? rows_around(*rows, before.point)
                          : std::vector{points[i == 0 ? i : i - 1],
                                        points[std::min(i + 1, points.size() - 1)]};
        if (now.standing >= Standing::flagged) {
          faults[f].examples.push_back(std::move(now));
        }
      }
      ++i;
    }
    faults[f].diagnosis = cause_in_a_shift(subject, faults[f].examples);
    if (!faults[f].diagnosis && !changed.empty() && 4 * changed.size() >= chosen[f].size()) {
      faults[f].diagnosis = {
          subject.traits().name, "earlier-calls",
          fmt::format(
              "Asked again in a fresh process, {} of {} wrong answers changed, as at x = {}, a = "
              "{}. "
              "Look for state that is saved between calls, or a variable that is never set.",
              changed.size(), chosen[f].size(), changed[0].x, changed[0].a),
          "it depends on earlier calls"};
    }
    if (faults[f].diagnosis) {
      faults[f].examples.clear();  // They are not the answers that were judged.
    }
  }
  // Answers that are one line off change with their order too.
  const auto has = [](const char* cause) {
    return
        [=](const Diagnosed& fault) { return fault.diagnosis && fault.diagnosis->cause == cause; };
  };
  const auto shifted = std::ranges::find_if(faults, has("shifted-answers"));
  for (Diagnosed& fault : faults) {
    if (shifted != faults.end() && has("earlier-calls")(fault)) {
      fault.diagnosis = shifted->diagnosis;
    }
  }
}

std::optional<Diagnosis> cause_in_the_pattern(const Evidence& evidence) {
  using Inquiry = std::optional<Diagnosis> (*)(const Evidence&);
  const auto first_of = [&](std::initializer_list<Inquiry> inquiries) {
    std::optional<Diagnosis> cause;
    for (const Inquiry inquiry : inquiries) {
      cause = cause ? cause : inquiry(evidence);
    }
    return cause;
  };
  const Group& group = evidence.group();
  if (group.kind == Fault::not_asked) {
    return std::nullopt;
  }
  if (group.shape == Group::Shape::rounding) {
    return first_of(
        {cause_in_the_phase, cause_in_the_sign_of_a, cause_in_a_band, cause_in_a_method});
  }
  // Without values, or where underflow takes its toll of them, the place alone is evidence.
  if (group.kind != Fault::none || group.needs_extremes()) {
    return first_of({cause_in_the_sign_of_a, cause_in_a_band});
  }
  return first_of({cause_in_the_sign_of_a, cause_in_a_factor_of_the_order,
                   cause_in_a_large_x_expansion, cause_in_cancellation, cause_in_single_precision,
                   cause_in_a_band, cause_in_a_method, cause_in_a_constant_factor,
                   cause_in_the_phase});
}

/// One cause is one fault, unless it only names a place or the two lie apart.
bool are_one_fault(const Diagnosed& p, const Diagnosed& q) {
  constexpr std::array act_everywhere{"earlier-calls", "shifted-answers", "phase-rounding"};
  return p.diagnosis && q.diagnosis && p.group.kind == q.group.kind &&
         p.diagnosis->cause == q.diagnosis->cause &&
         (std::ranges::count(act_everywhere, p.diagnosis->cause) > 0 ||
          (p.diagnosis->explanation == q.diagnosis->explanation &&
           p.diagnosis->cause != "one-region" && p.group.box.overlaps(q.group.box)));
}

}  // namespace

void Diagnosed::join(const Diagnosed& other) {
  group.join(other.group);
  examples.insert(examples.end(), other.examples.begin(), other.examples.end());
}

std::vector<Diagnosed> diagnose(const Layout& layout, std::size_t subject,
                                const std::vector<PointLog>& log, std::vector<Group> groups) {
  // An outline costs about 400 points.
  constexpr std::size_t most_searched = 12;
  constexpr int thinnest_searched = 8;
  std::vector<Diagnosed> found;
  std::ranges::transform(groups, std::back_inserter(found),
                         [](Group& group) { return Diagnosed{std::move(group)}; });
  if (found.empty()) {
    return found;
  }
  ask_again(layout, subject, found);
  find_causes_in_values(layout, subject, log, found);

  // Without the sound answers, which only a port's log has, no pattern can be told.
  const bool is_port = layout.subject(subject).traits().is_port();
  std::vector<Diagnosed> faults;
  const auto study = [&](Diagnosed& fault) {
    const Evidence evidence(layout, subject, log, fault);
    fault.outline = outline_of(evidence, is_port && faults.size() < most_searched &&
                                             layout.settings.thin <= thinnest_searched);
    if (!fault.diagnosis && is_port) {
      fault.diagnosis = cause_in_the_pattern(evidence);
    }
  };
  for (Diagnosed& fault : found) {
    study(fault);
    const auto home = std::ranges::find_if(
        faults, [&](const Diagnosed& other) { return are_one_fault(other, fault); });
    if (home == faults.end()) {
      faults.push_back(std::move(fault));
    } else {
      home->join(fault);
      study(*home);
    }
  }
  return faults;
}

}  // namespace besselia::validation::detail
