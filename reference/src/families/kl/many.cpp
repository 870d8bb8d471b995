// The points are sorted into clusters. Each cluster has one certified value at its centre and one
// Taylor series, so no cluster depends on another.
#include "besselia/reference/many.hpp"

#include <algorithm>
#include <numeric>

#include "../../work/stage.hpp"
#include "besselia/reference/detail/headroom.hpp"
#include "shared_series.hpp"

namespace besselia::reference {
namespace detail {
namespace {

class ManyPoints {
 public:
  ManyPoints(const Ball& a, std::span<const Ball> xs, Route route, const Goal& goal)
      : a_(abs(a)), xs_(xs), route_(route), goal_(goal), values_(xs.size()) {
    sort_points();
    form_clusters();
  }

  std::vector<Values> compute(const Work& work) && {
    run_tasks(clusters_.size(), work, [&](std::size_t i) { fill(clusters_[i]); });
    for (const auto& [repeat, original] : repeats_) {
      watch_headroom();
      values_[repeat] = values_[original];
    }
    return std::move(values_);
  }

 private:
  struct Point {
    double x;
    std::size_t index;
  };
  using Cluster = std::span<const Point>;

  /// Fewer points do not repay a centre and its series.
  static constexpr std::size_t smallest_cluster = 3;

  /// Whether a ball is narrow enough for the goal. One series would magnify any other radius.
  [[nodiscard]] bool is_sharp(const Ball& ball) const {
    return arb_is_exact(ball) != 0 || arb_rel_accuracy_bits(ball) >= goal_.bits + 16;
  }

  /// Whether a few nodes will cover a ball, which its neighbours may then share.
  [[nodiscard]] bool is_narrow(const Ball& ball) const {
    return mag_cmp_2exp_si(&ball->rad, -16) < 0 || is_sharp(ball);
  }

  void sort_points() {
    const bool may_share = route_ == Route::automatic && goal_.bits <= most_request_bits &&
                           in_domain(a_, 1) && is_narrow(a_);
    std::vector<Point> all;
    all.reserve(xs_.size());
    for (std::size_t i = 0; i < xs_.size(); ++i) {
      // Within these limits doubles tell the distances well enough.
      const double x = xs_[i].to_double();
      if (may_share && x > 1e-290 && x < 1e12 && is_narrow(xs_[i]) &&
          arb_is_positive(xs_[i]) != 0) {
        all.push_back({x, i});
      } else {
        loners_.push_back({x, i});
      }
    }
    std::ranges::sort(all, [&](const Point& p, const Point& q) {
      return p.x != q.x ? p.x < q.x : arf_cmp(&xs_[p.index]->mid, &xs_[q.index]->mid) < 0;
    });
    for (const Point& point : all) {
      if (!sorted_.empty() && arb_equal(xs_[point.index], xs_[sorted_.back().index]) != 0) {
        repeats_.emplace_back(point.index, sorted_.back().index);
      } else {
        sorted_.push_back(point);
      }
    }
  }

  /// A smaller cluster has a shorter series, but fewer points to pay for its centre. The limits
  /// keep that payment near a third of the time, for 2,000 points at 50 and at 1000 digits.
  [[nodiscard]] bool is_cluster(Cluster points) const {
    const std::size_t most_points = goal_.bits > 1000 ? 160 : 640;
    const double most_phase = 16 + goal_.bits / 16.0;
    const double low = points.front().x;
    const double high = points.back().x;
    return points.size() <= most_points && high <= 1.28 * low &&  // So the radius is below x₀/8.
           (high - low) * fastest_rate(order_, low, high) <= most_phase;
  }

  void form_clusters() {
    for (Cluster rest = sorted_; !rest.empty(); rest = rest.subspan(clusters_.back().size())) {
      std::size_t count = 1;
      while (count < rest.size() && is_cluster(rest.first(count + 1))) {
        ++count;
      }
      clusters_.push_back(rest.first(count < smallest_cluster ? 1 : count));
    }
    for (const Point& point : loners_) {
      clusters_.emplace_back(&point, 1);
    }
  }

  [[nodiscard]] SharedSeries series_for(double centre, double radius) const {
    const int bits = goal_.bits + 12 + SharedSeries::lost_bits(order_, centre, radius);
    const Goal at_centre{std::min(bits, most_request_bits), goal_.count == 1 ? 2U : 4U,
                         Scale::unscaled};
    const Precision precision(bits + 8);
    return {a_, centre, radius, evaluate_for(at_centre, route_, a_, centre).unscaled, goal_.count};
  }

  void fill(Cluster cluster) {
    const DefaultEnvironment environment;
    if (cluster.size() == 1) {
      values_[cluster[0].index] = evaluate_for(goal_, route_, a_, xs_[cluster[0].index]);
      return;
    }
    const double centre = std::midpoint(cluster.front().x, cluster.back().x);
    const double radius = (cluster.back().x - centre) * (1 + 0x1p-10) + centre * 0x1p-48;
    std::optional<SharedSeries> series;
    Neighbourhood neighbourhood(centre, radius, goal_.count);
    const bool is_order_sharp = is_sharp(a_);
    Goal for_balls = goal_;
    for_balls.shared = &neighbourhood;
    const auto size = static_cast<double>(cluster.size());
    for (double done = 0; const Point& point : cluster) {
      const Stage stage(done / size, (done + 1) / size);
      ++done;
      note_progress(0, 1);
      const Ball& x = xs_[point.index];
      Values& values = values_[point.index];
      if (!is_order_sharp || !is_sharp(x)) {
        values = evaluate_for(for_balls, route_, a_, x);
        continue;
      }
      if (!series) {
        series = series_for(centre, radius);
      }
      series->fill(values.unscaled, x);
      complete(values, a_, x, goal_);
      if (values.outcome != Outcome::reached) {  // Close to a zero.
        values = evaluate_for(goal_, route_, a_, x);
      }
    }
  }

  Ball a_;
  double order_ = a_.to_double();
  std::span<const Ball> xs_;
  Route route_;
  Goal goal_;
  std::vector<Values> values_;
  std::vector<Point> sorted_;
  std::vector<Point> loners_;
  std::vector<std::pair<std::size_t, std::size_t>> repeats_;
  std::vector<Cluster> clusters_;
};

}  // namespace
}  // namespace detail

std::vector<Values> evaluate_many(const Ball& a, std::span<const Ball> xs, const Request& request,
                                  const ManyOptions& options) {
  const DefaultEnvironment environment;
  const detail::Goal goal{request.bits, options.k_alone ? 1U : 4U, options.scale};
  return detail::ManyPoints(a, xs, request.route, goal).compute(options.work);
}

}  // namespace besselia::reference
