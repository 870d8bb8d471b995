// Certified values and zeros. Numbers cross as whole numbers, and the work runs without the GIL.
#include <fmt/format.h>

#include <numeric>
#include <utility>

#include "besselia/reference/cylinder.hpp"
#include "besselia/reference/detail/complex_ball.hpp"
#include "besselia/reference/many.hpp"
#include "besselia/validation/family.hpp"
#include "besselia/validation/settings.hpp"
#include "besselia/validation/vectors.hpp"
#include "besselia/validation/zeros.hpp"
#include "bindings.hpp"
#include "python_balls.hpp"

namespace besselia::python {
namespace {

using reference::Ball;
using reference::Outcome;
using reference::Scale;

/// A series may cancel by up to this many bits, and then magnifies the rounding of a ratio.
constexpr slong finer_than_any_route = 200'000;

/// Work that Ctrl-C stops, and that tells its progress to a Python callable or to None.
reference::Work work_for_python(unsigned threads, py::handle progress) {
  return {threads, [progress](double share) {
            const py::gil_scoped_acquire gil;
            check_signals();
            if (!progress.is_none()) {
              progress(share);
            }
          }};
}

Scale scale_of(Scaling scaling) {
  constexpr std::array scales{Scale::unscaled, Scale::scaled, Scale::maass, Scale::exp};
  return scales.at(static_cast<std::size_t>(scaling));
}

/// One order for all points, or one for each.
struct Places {
  std::vector<Ball> orders;
  std::vector<Ball> points;

  /// An order has more bits, as it is read once, and enters series that cancel.
  Places(const py::list& given_orders, const py::list& given_points, slong bits)
      : orders(balls_of(given_orders, bits + 384)), points(balls_of(given_points, bits)) {
    const auto largest = [](const Ball& ball) {
      Ball bound;
      arb_get_abs_ubound_arf(&bound->mid, ball, 64);
      return bound.to_double();
    };
    for (const Ball& a : orders) {
      if (!(largest(a) <= reference::range)) {
        throw py::value_error("certified values need |a| <= 1e5, but a = " + described(a));
      }
    }
    for (const Ball& x : points) {
      if (arb_is_positive(x) == 0) {
        throw py::value_error("certified values need x > 0, but x = " + described(x));
      }
      if (arf_cmpabs_2exp_si(&x->mid, 1000) > 0 && !std::isfinite(largest(x))) {
        throw py::value_error("certified values need x <= 1.79e308, but x = " + described(x));
      }
    }
  }

  [[nodiscard]] const Ball& order(std::size_t i) const {
    return orders[orders.size() == 1 ? 0 : i];
  }
  [[nodiscard]] std::string name(std::size_t i) const {
    return fmt::format("a = {}, x = {}", described(order(i)), described(points[i]));
  }
};

/// K and L. The points of each order are evaluated together.
std::vector<reference::Values> by_order(const Places& places, int bits,
                                        reference::ManyOptions options) {
  if (places.orders.size() == 1) {
    return evaluate_many(places.orders[0], places.points, {bits}, options);
  }
  std::vector<std::size_t> sorted(places.points.size());
  std::iota(sorted.begin(), sorted.end(), 0);
  std::ranges::sort(sorted, [&](std::size_t i, std::size_t j) {
    return arf_cmp(&places.order(i)->mid, &places.order(j)->mid) < 0;
  });
  std::vector<std::vector<std::size_t>> groups;
  for (const std::size_t i : sorted) {
    if (groups.empty() || arb_equal(places.order(i), places.order(groups.back()[0])) == 0) {
      groups.emplace_back();
    }
    groups.back().push_back(i);
  }
  std::vector<reference::Values> values(sorted.size());
  const auto work = std::exchange(options.work, {});
  run_tasks(groups.size(), work, [&](std::size_t g) {
    std::vector<Ball> xs;
    xs.reserve(groups[g].size());
    for (const std::size_t i : groups[g]) {
      reference::detail::watch_headroom();
      xs.push_back(places.points[i]);
    }
    auto found = evaluate_many(places.order(groups[g][0]), xs, {bits}, options);
    for (std::size_t j = 0; j < xs.size(); ++j) {
      values[groups[g][j]] = std::move(found[j]);
    }
  });
  return values;
}

/// The real parts of the values at a point, in the scaling that was asked for.
struct Found {
  std::vector<Ball> parts;
  Outcome outcome;
};

/// K and L come in any scaling at once, and K alone at less cost.
std::vector<Found> of_k_and_l(const Places& places, int bits, Scaling scaling, bool k_alone,
                              const reference::Work& work) {
  std::vector<Found> found;
  found.reserve(places.points.size());
  for (auto& values : by_order(places, bits, {k_alone, scale_of(scaling), work})) {
    const auto first = std::make_move_iterator(values.scaled.begin());
    found.push_back({{first, first + (k_alone ? 1 : 4)}, values.outcome});
  }
  return found;
}

std::vector<Found> point_by_point(const validation::Family& family, const Places& places, int bits,
                                  Scaling scaling, const reference::Work& work) {
  std::vector<Found> found(places.points.size());
  run_tasks(found.size(), work, [&](std::size_t i) {
    const reference::DefaultEnvironment environment;
    const Ball& a = places.order(i);
    const auto truth = family.true_values(a, places.points[i], {bits});
    found[i] = {family.in_scaling(truth, a, places.points[i], scaling, bits).parts(),
                truth.outcome};
  });
  return found;
}

/// A list of `Certified` for each real part of the values.
py::list certified_values(const py::type& certified, const std::string& name, py::handle sigma,
                          const py::list& orders, const py::list& points, int digits,
                          const std::string& scaling_name, bool k_alone, unsigned threads,
                          py::handle progress) {
  const bool is_kl = name == validation::default_family_name;
  const auto real_part =
      sigma.is_none() ? std::nullopt : std::optional(ball_of(sigma, finer_than_any_route));
  const auto family =
      is_kl ? validation::default_family() : validation::make_family({name, "", real_part});
  const auto& traits = family->traits();
  const Scaling scaling = choose("scaling", all_scalings, scaling_name);
  family->require(scaling);
  if (digits > traits.most_digits) {
    throw py::value_error(fmt::format("for '{}', digits must be from 1 to {}, not {}", name,
                                      traits.most_digits, digits));
  }
  if (real_part && arb_le(abs(*real_part), Ball(traits.largest_sigma)) == 0) {
    throw py::value_error(fmt::format("certified values need |sigma| <= {}, but sigma = {}",
                                      traits.largest_sigma, described(*real_part)));
  }
  const int bits = validation::bits_for_digits(digits);
  // K and L are interpolated between exact points, so no cancellation magnifies a rounding.
  const Places places(orders, points, is_kl ? bits + 192 : finer_than_any_route);
  const auto found = [&] {
    const py::gil_scoped_release without_gil;
    const auto work = work_for_python(threads, progress);
    return is_kl ? of_k_and_l(places, bits, scaling, k_alone, work)
                 : point_by_point(*family, places, bits, scaling, work);
  }();

  for (std::size_t i = 0; i < found.size(); ++i) {
    if (found[i].outcome == Outcome::reached) {
      continue;
    }
    if (found[i].outcome == Outcome::out_of_domain) {
      throw py::value_error(
          fmt::format("{} is outside the range of the family '{}'", places.name(i), name));
    }
    const bool is_ball = has_radius(orders[orders.size() == 1 ? 0 : i]) || has_radius(points[i]) ||
                         (real_part && has_radius(sigma));
    const auto is_finite = [](const Ball& value) { return arb_is_finite(value) != 0; };
    if (!is_ball || !std::ranges::all_of(found[i].parts, is_finite)) {
      throw std::runtime_error("no certified route reaches so many digits at " + places.name(i));
    }
  }
  const CertifiedMaker make(certified, digits);
  py::list columns;
  for (std::size_t f = 0; f < (k_alone ? 1 : traits.is_complex ? 8 : 4); ++f) {
    py::list column(found.size());
    reference::detail::require_headroom();
    for (std::size_t i = 0; i < found.size(); ++i) {
      column[i] = make(found[i].parts[f]);
    }
    columns.append(column);
  }
  return columns;
}

/// Whether one of f and f′ has `bits`, and the other is 0 to twice as many, as K_{3/2}(−1) is.
bool is_at_a_zero(const reference::Quartet& parts, int bits) {
  using reference::detail::ComplexBall;
  const reference::Precision precision(30);
  const std::array pair{ComplexBall(parts[0], parts[1]), ComplexBall(parts[2], parts[3])};
  return std::ranges::any_of(std::array{0U, 1U}, [&](std::size_t zero) {
    const ComplexBall share = call(acb_div, pair[zero], pair[1 - zero]);
    return acb_contains_zero(share) != 0 && acb_rel_accuracy_bits(pair[1 - zero]) >= bits &&
           acb_rel_one_accuracy_bits(share) >= 2L * bits;
  });
}

/// Throws unless the values are as narrow as was asked for, or as a ball or a zero allows.
void require_values(const reference::CylinderValues& values, const reference::CylinderPoint& point,
                    const py::tuple& given, int bits) {
  if (values.outcome == Outcome::reached) {
    return;
  }
  const std::string place =
      fmt::format("v = ({}, {}), z = ({}, {})", described(point.sigma), described(point.a),
                  described(point.re), described(point.im));
  if (values.outcome == Outcome::out_of_domain) {
    throw py::value_error(
        "certified values need |Re v|, |Im v| <= 1e5 and z != 0 in the range of the floats, and "
        "the scaling 'scaled' needs z > 0, but " +
        place);
  }
  const auto is_finite = [](const Ball& value) { return arb_is_finite(value) != 0; };
  const bool is_ball =
      has_radius(given[0]) || has_radius(given[1]) || has_radius(given[2]) || has_radius(given[3]);
  if (is_ball && !std::ranges::all_of(values.parts, is_finite)) {
    throw py::value_error("the balls are too wide, or lie across the cut, at " + place);
  }
  if (!is_ball && !is_at_a_zero(values.parts, bits)) {
    throw std::runtime_error("no certified route reaches so many digits at " + place);
  }
}

/// Each point is (Re v, Im v, Re z, Im z, whether it lies below the cut). Gives a list of
/// `Certified` for each of Re f, Im f, Re f′ and Im f′.
py::list certified_cylinder(const py::type& certified, int function, const py::list& given,
                            int digits, const std::string& scaling, unsigned threads,
                            py::handle progress) {
  const Scale scale = scale_of(choose("scaling", all_scalings, scaling));
  const int bits = validation::bits_for_digits(digits);
  const slong of_ratios = 7000 + 13L * bits;  // More than the automatic route lets a series cancel.
  std::vector<reference::CylinderPoint> points;
  points.reserve(given.size());
  reference::detail::require_headroom();
  for (const py::handle item : given) {
    check_signals();
    reference::detail::watch_headroom();
    const auto parts = item.cast<py::tuple>();
    const auto ball = [&](std::size_t i) { return ball_of(parts[i], of_ratios); };
    points.push_back({ball(0), ball(1), ball(2), ball(3), parts[4].cast<bool>()});
  }
  std::vector<reference::CylinderValues> found(points.size());
  {
    const py::gil_scoped_release without_gil;
    run_tasks(points.size(), work_for_python(threads, progress), [&](std::size_t i) {
      found[i] =
          evaluate_cylinder(static_cast<reference::Cylinder>(function), points[i], {bits}, scale);
    });
  }
  const CertifiedMaker make(certified, digits);
  std::array<py::list, 4> columns;
  for (std::size_t i = 0; i < found.size(); ++i) {
    require_values(found[i], points[i], given[i].cast<py::tuple>(), bits);
    for (std::size_t f = 0; f < columns.size(); ++f) {
      columns[f].append(make(found[i].parts[f]));
    }
  }
  return py::make_tuple(columns[0], columns[1], columns[2], columns[3]);
}

Ball certified_zero(const validation::ZeroFamily& family, std::int64_t n, int bits) {
  auto zero = family.certified(n, bits);
  const std::string which = "zero number " + std::to_string(n);
  switch (zero.outcome) {
    case reference::ZeroOutcome::reached: return std::move(zero.ball);
    case reference::ZeroOutcome::too_small:
      throw std::overflow_error(which + " lies below the smallest normal float");
    case reference::ZeroOutcome::too_large:
      throw std::overflow_error(which + " lies beyond a = 1e5");
    default: throw std::runtime_error(which + " could not be certified");
  }
}

py::list certified_zeros(const py::type& certified, const std::string& function, std::int64_t first,
                         std::size_t count, int digits, py::handle x, py::handle a, py::handle x2,
                         unsigned threads, py::handle progress) {
  using Kind = validation::ZeroFamily::Kind;
  const int bits = validation::bits_for_digits(digits);
  const auto given = [](py::handle number) {
    return number.is_none() ? Ball() : ball_of(number, finer_than_any_route);
  };
  const Kind of_x = x2.is_none() ? Kind::in_a : Kind::cross_product;
  const validation::ZeroFamily family{x.is_none() ? Kind::in_x : of_x,
                                      choose("function", all_zeros_of, function),
                                      given(x.is_none() ? a : x), given(x2)};
  family.require_zeros();
  std::vector<Ball> zeros(count);
  {
    const py::gil_scoped_release without_gil;
    run_tasks(count, work_for_python(threads, progress), [&](std::size_t i) {
      zeros[i] = certified_zero(family, first + static_cast<std::int64_t>(i), bits);
    });
  }
  const CertifiedMaker make(certified, digits);
  py::list found;
  for (const Ball& zero : zeros) {
    found.append(make(zero));
  }
  return found;
}

}  // namespace

void bind_certified(py::module_& module) {
  module.def("certified_values", certified_values);
  module.def("certified_cylinder", certified_cylinder);
  module.def("certified_zeros", certified_zeros);
}

}  // namespace besselia::python
