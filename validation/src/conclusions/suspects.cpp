#include "suspects.hpp"

#include <fmt/format.h>

#include <set>

#include "../sampling/sample.hpp"
#include "../sampling/time_budget.hpp"
#include "besselia/validation/table.hpp"
#include "faults/faults.hpp"

namespace besselia::validation::detail {
namespace {

// As the numbers of suspects and of fresh points are fixed, so is the chance of a false alarm.
constexpr std::size_t most_groups_tried = 12;
constexpr std::size_t suspects_in_a_group = 6;
constexpr int points_in_a_ring = 16;

/// Code may treat such a number apart. A number that was drawn at random is none.
bool is_round(double value) {
  return parse_number(fmt::format("{:.5g}", value)).value_or(Number()).value == value;
}

/// Whether a point is a fault by itself. At a point drawn at random, the largest factor that chance
/// gives grows with the sample.
bool is_beyond_chance(const Paired& pair, std::size_t sample) {
  constexpr double gross_factor = 32;
  const auto [x, a] = pair.port->point;
  return pair.factor > (is_round(x) && is_round(a)
                            ? gross_factor
                            : std::max(gross_factor, 0.5 * static_cast<double>(sample)));
}

/// Rings of points around a suspect: at four distances, and along each line of a round x, a or x/a.
std::vector<std::vector<Point>> rings_around(Point centre, Random& random) {
  const auto ring = [&](double x_reach, double a_reach, bool is_ray = false) {
    std::vector<Point> points;
    for (int i = 0; i < points_in_a_ring; ++i) {
      const double along_x = 1 + x_reach * random.between(-1, 1);
      // Along a ray the factor has few bits, so that a simple ratio stays exact.
      const double along_a =
          is_ray ? static_cast<float>(along_x) : 1 + a_reach * random.between(-1, 1);
      points.push_back({centre.x * (is_ray ? along_a : along_x), centre.a * along_a});
    }
    return points;
  };
  constexpr double far = 1e-2;
  std::vector rings{ring(far, far), ring(1e-4, 1e-4), ring(1e-6, 1e-6), ring(1e-9, 1e-9)};
  if (is_round(centre.x)) {
    rings.push_back(ring(0, far));
  }
  if (is_round(centre.a)) {
    rings.push_back(ring(far, 0));
  }
  if (centre.a != 0 && is_round(centre.x / centre.a)) {
    rings.push_back(ring(far, far, true));
  }
  return rings;
}

struct Suspect {
  const Paired* pair;
  Quantity function;
  std::vector<std::vector<Point>> rings;
};

/// The fresh points at which one side exceeds all that the other does in the ring.
struct Excesses {
  int of_port = 0;
  int of_original = 0;
  int asked = 0;
};

/// The answers of both sides in a ring, for the suspect's function and scaling.
std::vector<const Paired*> answers_in(const std::vector<Point>& ring, const Suspect& suspect,
                                      const std::vector<Paired>& fresh) {
  const Quantity q = suspect.function;
  std::vector<const Paired*> pairs;
  for (const Point point : ring) {
    const auto key = [](const Paired& pair) {
      return std::pair(pair.port->point, pair.port->scaling);
    };
    const auto pair =
        std::ranges::lower_bound(fresh, std::pair(point, suspect.pair->port->scaling), {}, key);
    if (pair != fresh.end() && key(*pair) == std::pair(point, suspect.pair->port->scaling) &&
        std::min(pair->port->errors[q], pair->original->errors[q]) >= 0) {
      pairs.push_back(&*pair);
    }
  }
  return pairs;
}

/// The original's largest rounding error in the close rings. On a line such as x = a, one build may
/// escape a rounding that another makes, and that both make just beside it.
double rounding_close_by(const Suspect& suspect, const std::vector<Paired>& fresh) {
  double largest = suspect.pair->allowed[suspect.function];
  for (const auto& ring : std::span(suspect.rings).subspan(1, 3)) {
    for (const Paired* pair : answers_in(ring, suspect, fresh)) {
      const double error = pair->original->errors[suspect.function];
      largest = error / pair->port->unit <= ordinary_units ? std::max(largest, error) : largest;
    }
  }
  return largest;
}

/// Errors up to `ordinary` are no excess.
Excesses excesses_in(const std::vector<const Paired*>& pairs, Quantity q, double ordinary) {
  double port_most = ordinary;
  double original_most = ordinary;
  for (const Paired* pair : pairs) {
    port_most = std::max<double>(port_most, pair->port->errors[q] + pair->port->slack);
    original_most =
        std::max<double>(original_most, pair->original->errors[q] + pair->original->slack);
  }
  Excesses excesses;
  for (const Paired* pair : pairs) {
    ++excesses.asked;
    excesses.of_port +=
        pair->port->errors[q] - pair->port->slack > worse_factor * original_most ? 1 : 0;
    excesses.of_original +=
        pair->original->errors[q] - pair->original->slack > worse_factor * port_most ? 1 : 0;
  }
  return excesses;
}

/// By a quarter of one ring, or else by many excesses over all the rings, nearly all of the port.
bool are_borne_out(const std::vector<Suspect>& suspects, const std::vector<Paired>& fresh) {
  constexpr int many = 12;
  Excesses all;
  for (const Suspect& suspect : suspects) {
    const double ordinary = rounding_close_by(suspect, fresh);
    for (const auto& ring : suspect.rings) {
      const Excesses own =
          excesses_in(answers_in(ring, suspect, fresh), suspect.function, ordinary);
      if (own.asked >= points_in_a_ring / 2 && 4 * own.of_port >= points_in_a_ring) {
        return true;
      }
      all = {all.of_port + own.of_port, all.of_original + own.of_original};
    }
  }
  return all.of_port >= many && all.of_port > 4 * all.of_original;
}

}  // namespace

std::vector<PointLog> log_of_worse(const std::vector<PointLog>& log,
                                   const std::vector<Paired>& pairs) {
  std::vector<PointLog> marked = log;
  for (PointLog& entry : marked) {
    entry.wrong = 0;
  }
  for (const Paired& pair : pairs) {
    PointLog& entry = marked[pair.port - log.data()];
    entry.wrong = pair.worse_in;
    for (const Quantity q : all_quantities) {
      if (entry.is_wrong(q) && entry.errors[q] == PointLog::given_up) {
        entry.errors[q] = HUGE_VALF;
        entry.faults[q] = Fault::range_flag;
      }
    }
  }
  return marked;
}

// Builds of the published Fortran with other flags look worse than it at one point in 70,000.
std::size_t points_by_chance(std::size_t rows) {
  return std::min<std::size_t>(2, rows / 1000) + rows / 10'000;
}

void clear_by_chance(const Layout& layout, const std::vector<PointLog>& log,
                     std::vector<Paired>& pairs) {
  std::map<std::pair<Point, Scaling>, Paired*> suspected;
  for (Paired& pair : pairs) {
    if (pair.relation == worse) {
      suspected[{pair.port->point, pair.port->scaling}] = &pair;
    }
  }
  const auto paired_at = [&](const WrongValue& value) {
    return suspected.at({value.point, value.scaling});
  };
  std::vector<Part> groups;
  std::ranges::transform(group_wrong_values(layout, 0, log_of_worse(log, pairs)),
                         std::back_inserter(groups), &Group::all);

  Random random(layout.settings.seed, Stream::suspects, 0);
  std::vector<std::vector<Suspect>> suspects(groups.size());
  std::vector<Point> points;
  for (std::size_t g = 0; g < std::min(groups.size(), most_groups_tried); ++g) {
    auto& values = groups[g];
    std::ranges::stable_sort(values, std::greater(),
                             [&](const WrongValue& value) { return paired_at(value)->factor; });
    const bool needs_a_trial = !is_beyond_chance(*paired_at(values[0]), pairs.size());
    for (std::size_t i = 0; needs_a_trial && i < values.size();
         i += 1 + values.size() / suspects_in_a_group) {
      suspects[g].push_back(
          {paired_at(values[i]), values[i].function, rings_around(values[i].point, random)});
      for (const auto& ring : suspects[g].back().rings) {
        points.insert(points.end(), ring.begin(), ring.end());
      }
    }
  }
  const bool can_ask = !layout.fixed_points && has_time_for(layout.job, points.size());
  Tally afresh =
      measure_sample(layout, sample_of(can_ask ? points : std::vector<Point>(), layout, true), "");
  std::ranges::sort(afresh.logs[0]);
  std::ranges::sort(afresh.logs[1]);
  const auto fresh = pair_up(afresh.logs[0], afresh.logs[1]);

  std::set<Point> all_suspects;
  std::ranges::transform(suspected, std::inserter(all_suspects, all_suspects.end()),
                         [](const auto& entry) { return entry.first.first; });
  std::set<Point> blamed;
  for (std::size_t g = 0; g < groups.size(); ++g) {
    const auto& values = groups[g];
    if (std::ranges::any_of(values,
                            [&](const WrongValue& value) {
                              return is_beyond_chance(*paired_at(value), pairs.size());
                            }) ||
        (can_ask ? are_borne_out(suspects[g], fresh)
                 : all_suspects.size() > points_by_chance(pairs.size()))) {
      std::ranges::transform(values, std::inserter(blamed, blamed.end()), &WrongValue::point);
    }
  }
  for (Paired& pair : pairs) {
    if (pair.relation == worse && !blamed.contains(pair.port->point)) {
      pair = {pair.port, pair.original};
      pair.relation = pair.plain_relation();
    }
  }
}

}  // namespace besselia::validation::detail
