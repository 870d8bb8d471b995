// A rectangle is offered as safe only after a test of its own.
#include <fmt/format.h>

#include <set>
#include <utility>

#include "../../sampling/boundaries.hpp"
#include "besselia/validation/table.hpp"
#include "faults.hpp"

namespace besselia::validation::detail {
namespace {

/// Rounding errors have a tail, so all that are seen must stay this far below the limit.
constexpr double safety_factor = 2;
/// A rectangle in which the main sample has fewer right answers is not worth a test.
constexpr int fewest_right_answers = 12;

/// Round numbers at which a safe rectangle may end.
std::vector<double> cuts_of(double low, double high) {
  std::set<double> cuts{low, high};
  for (const double cut : {1e-300, 1e-100, 1e-30, 1e-12, 1e-6,  1e-3, 0.01,   0.1,  0.5,   1.0,
                           2.0,    3.0,    5.0,   10.0,  20.0,  30.0, 50.0,   75.0, 100.0, 150.0,
                           200.0,  300.0,  400.0, 500.0, 700.0, 1e3,  1500.0, 1e4}) {
    cuts.insert(std::clamp(cut, low, high));
  }
  for (int step = 1; step < 10; ++step) {
    cuts.insert(std::clamp(
        parse_number(fmt::format("{:.3g}", std::lerp(low, high, step / 10.0)))->value, low, high));
  }
  return {cuts.begin(), cuts.end()};
}

double share_of_limit(const Layout& layout, const PointLog& entry) {
  return (entry.error() + entry.slack) / layout.limits.at(0, entry.point).value_or(HUGE_VAL);
}

bool is_unsafe(const Layout& layout, const PointLog& entry, double factor) {
  return entry.standing > Standing::within ||
         std::ranges::count(entry.errors, PointLog::given_up) > 0 ||
         factor * share_of_limit(layout, entry) > 1;
}

/// The part of a domain that has one sign of a, or the same orders with both.
Domain part_with(Sign sign, Domain domain) {
  const double both = std::min(-domain.a_min, domain.a_max);
  domain.a_min = std::max(domain.a_min, sign == Sign::both       ? -both
                                        : sign == Sign::positive ? 0
                                                                 : -HUGE_VAL);
  domain.a_max = std::min(domain.a_max, sign == Sign::both       ? both
                                        : sign == Sign::negative ? 0
                                                                 : HUGE_VAL);
  return domain;
}

struct Candidate {
  std::int64_t right_answers = fewest_right_answers - 1;
  std::optional<SafeRectangle> rectangle;
};

/// The rectangle with the most right answers and no unsafe one.
Candidate candidate_with(Sign sign, const Layout& layout, const std::vector<PointLog>& log,
                         double factor) {
  const Domain domain = part_with(sign, layout.settings.domains.back());
  Candidate best;
  if (domain.a_min > domain.a_max ||
      (domain.greatest_order() == 0 && layout.settings.domains.back().greatest_order() > 0)) {
    return best;
  }
  const auto xs = cuts_of(domain.x_min, domain.x_max);
  const auto as = cuts_of(domain.least_order(), domain.greatest_order());
  // Cell 2i is cut i itself, and the odd cells lie between. The sums are over the cells before an
  // index.
  const auto cell_of = [](const std::vector<double>& cuts, double value) {
    const auto next = std::ranges::lower_bound(cuts, value);
    return 2 * (next - cuts.begin()) - (*next == value ? 0 : 1);
  };
  constexpr std::int64_t spoils = -(std::int64_t{1} << 32);
  std::vector sums(2 * xs.size(), std::vector<std::int64_t>(2 * as.size()));
  for (const PointLog& entry : log) {
    if (domain.contains(entry.point)) {
      sums.at(cell_of(xs, entry.point.x) + 1).at(cell_of(as, std::abs(entry.point.a)) + 1) +=
          is_unsafe(layout, entry, factor)                         ? spoils
          : entry.standing == Standing::within && !entry.is_hunted ? 1
                                                                   : 0;
    }
  }
  for (std::size_t i = 1; i < sums.size(); ++i) {
    for (std::size_t j = 1; j < sums[i].size(); ++j) {
      sums[i][j] += sums[i - 1][j] + sums[i][j - 1] - sums[i - 1][j - 1];
    }
  }
  // A domain may be a single line.
  const auto first_end = [](const std::vector<double>& cuts, std::size_t start) {
    return cuts.size() == 1 ? start : start + 1;
  };
  for (std::size_t left = 0; left < xs.size(); ++left) {
    for (std::size_t right = first_end(xs, left); right < xs.size(); ++right) {
      const auto& [before, through] = std::tie(sums[2 * left], sums[2 * right + 1]);
      for (std::size_t bottom = 0; bottom < as.size(); ++bottom) {
        for (std::size_t top = first_end(as, bottom); top < as.size(); ++top) {
          if (const auto count = through[2 * top + 1] - before[2 * top + 1] - through[2 * bottom] +
                                 before[2 * bottom];
              count > best.right_answers) {
            best = {count, {{{xs[left], xs[right]}, {as[bottom], as[top]}, 0, sign}}};
          }
        }
      }
    }
  }
  return best;
}

std::optional<SafeRectangle> candidate(const Layout& layout, const std::vector<PointLog>& log,
                                       double factor) {
  const std::array candidates{candidate_with(Sign::both, layout, log, factor),
                              candidate_with(Sign::positive, layout, log, factor),
                              candidate_with(Sign::negative, layout, log, factor)};
  return std::ranges::max_element(candidates, {}, &Candidate::right_answers)->rectangle;
}

/// Its points depend on the rectangle alone, and not on the grid of the main sample.
class SafetyTest {
 public:
  SafetyTest(const Layout& layout, const SafeRectangle& rectangle, std::uint64_t attempt)
      : layout_(layout),
        x_(rectangle.x),
        a_(rectangle.a),
        sign_(rectangle.a_sign),
        random_(layout.settings.seed, Stream::safety, attempt) {
    x_.low = std::max(x_.low, std::numeric_limits<double>::denorm_min());
  }

  /// The corners, the edges, the inside, x = a, and whole and half-whole numbers.
  void survey(int count) {
    for (const double x : {x_.low, x_.high}) {
      for (const double a : {a_.low, a_.high}) {
        add(x, a);
      }
    }
    for (int i = 0; i < count; ++i) {
      const auto [x, a] = anywhere();
      switch (i % 10) {
        case 0: add(x_.low, a); break;
        case 1: add(x_.high, a); break;
        case 2: add(x, a_.low); break;
        case 3: add(x, a_.high); break;
        case 4: add(a * (1 + random_.sign() * std::pow(10, -random_.between(0, 17))), a); break;
        case 5: add(std::round(2 * x) / 2, i % 20 == 5 ? a : std::round(2 * a) / 2); break;
        default: add(x, a);
      }
    }
  }

  /// A method is at its worst where it ends. Each boundary gets as many points, however short it
  /// is.
  void follow_boundaries(int count) {
    constexpr int points_on_a_boundary = 400;
    const Subject& port = layout_.subject(0);
    std::map<std::array<Method, 4>, std::vector<Point>> sides;
    for (int i = 0; i < count; ++i) {
      const Point from = anywhere();
      if (const auto ends = boundary_between(port, from, anywhere())) {
        for (const std::size_t side : {0U, 1U}) {
          const Methods own = port.methods_at((*ends)[side]);
          const Methods other = port.methods_at((*ends)[1 - side]);
          sides[{own.k, own.l, other.k, other.l}].push_back((*ends)[side]);
        }
      }
    }
    for (const auto& [methods, points] : sides) {
      const int each = std::min(points_on_a_boundary, count / static_cast<int>(sides.size()));
      for (std::size_t i = 0; i < static_cast<std::size_t>(each); ++i) {
        add_near(points[i % points.size()], i < points.size() ? 0 : 1e-3);
      }
    }
  }

  /// Around the largest errors of each method in the rectangle.
  void hunt(const std::vector<PointLog>& log, int count, int round) {
    constexpr std::size_t peaks_of_a_method = 4;
    std::map<Method, Smallest<double, Point, peaks_of_a_method>> peaks;
    for (const PointLog& entry : log) {
      if (x_.contains(entry.point.x) && a_.contains(std::abs(entry.point.a)) &&
          has_sign(entry.point, sign_) && entry.standing == Standing::within) {
        peaks[entry.method].add(-share_of_limit(layout_, entry), entry.point);
      }
    }
    // The nearer to the limit, the more often.
    std::vector<Point> starts;
    double highest = DBL_MIN;
    for (const auto& [method, top] : peaks) {
      highest = std::max(highest, -top.entries.begin()->first);
    }
    for (const auto& [method, top] : peaks) {
      for (const auto& [share, point] : top.entries) {
        starts.insert(starts.end(), 1 + static_cast<std::size_t>(8 * std::abs(share) / highest),
                      point);
      }
    }
    for (int i = 0; i < count && !starts.empty(); ++i) {
      const Point start = starts[random_.below(starts.size())];
      add_near(start, std::pow(10, -random_.between(0, 2 + 2 * round)));
    }
  }

  std::vector<Point> take() { return std::exchange(points_, {}); }

 private:
  /// In turn at random: even, even over the top four decades, and even over all decades.
  double drawn(const Extent& extent) {
    const std::size_t way = random_.below(6);
    return drawn_from(
        {way < 2 ? std::max(extent.low, 1e-4 * extent.high) : extent.low, extent.high}, way < 3,
        random_);
  }
  Point anywhere() { return {drawn(x_), drawn(a_)}; }

  void add_near(Point point, double reach) {
    const double x = point.x * std::exp(reach * random_.between(-1, 1));
    add(x, std::abs(point.a) * std::exp(reach * random_.between(-1, 1)));
  }
  void add(double x, double order) {
    const double sign = sign_ == Sign::both ? random_.sign() : sign_ == Sign::positive ? 1 : -1;
    points_.push_back(
        {std::clamp(x, x_.low, x_.high), sign * std::clamp(order, a_.low, a_.high) + 0.0});
  }

  const Layout& layout_;
  Extent x_;
  Extent a_;
  Sign sign_;
  Random random_;
  std::vector<Point> points_;
};

/// The largest share of the limit that a test finds, which is infinite if an answer is missing. It
/// ends early if that is too large for `factor`. Nothing if there is no time.
std::optional<double> tested(const Layout& layout, SafetyTest test, double factor, Tally& tally) {
  constexpr int fewest_points = 600;
  const int count = std::max(3000 / layout.settings.thin, fewest_points);
  double largest = 0;
  for (int round = 0; round < 5 && factor * largest <= 1; ++round) {
    switch (round) {
      case 0: test.survey(count / 6); break;
      case 1: test.follow_boundaries(count); [[fallthrough]];
      case 2: test.survey(count * 5 / 12); break;
      default: test.hunt(tally.logs.at(0), count / 4, round - 2);
    }
    const auto fresh = measure_further(layout, test.take(), tally);
    if (!fresh) {
      return std::nullopt;
    }
    for (const PointLog& entry : *fresh) {
      const double share = share_of_limit(layout, entry);
      largest = std::max(largest, share <= 1 && is_unsafe(layout, entry, 1) ? HUGE_VAL : share);
    }
  }
  return largest;
}

}  // namespace

std::optional<SafeRectangle> find_safe_rectangle(const Layout& layout, Tally& tally) {
  constexpr int attempts = 12;
  constexpr int thinnest_sample = 30;  // A port that is slower still cannot afford the test.
  // The factor by which the limit that is promised exceeds the one that is met.
  double slack = 1;
  double room = safety_factor;
  for (int attempt = 0; attempt < attempts && layout.settings.thin <= thinnest_sample; ++attempt) {
    auto rectangle = candidate(layout, tally.logs.at(0), room / slack);
    if (!rectangle && slack == 1) {
      slack = room = safety_factor;
      rectangle = candidate(layout, tally.logs.at(0), 1);
    }
    const double factor = safety_factor / slack;
    const auto largest =
        rectangle ? tested(layout, {layout, *rectangle, static_cast<std::uint64_t>(attempt)},
                           factor, tally)
                  : std::nullopt;
    if (!largest) {
      break;
    }
    if (factor * *largest <= 1) {
      const double sign = rectangle->a_sign == Sign::negative ? -1 : 1;
      const Point corner{rectangle->x.high, sign * rectangle->a.high};
      rectangle->limit = slack * layout.limits.at(0, corner).value_or(layout.limits.loosest());
      return rectangle;
    }
    // A near miss asks for more room, or the rectangle would creep along the edge of the noise.
    room += *largest < 10 ? 1 : 0;
  }
  return std::nullopt;
}

}  // namespace besselia::validation::detail
