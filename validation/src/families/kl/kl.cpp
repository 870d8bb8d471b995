// K_{ia}(x) and L_{ia}(x): the functions of the paper.
#include "kl.hpp"

#include <numbers>

#include "../../sampling/sample.hpp"
#include "../common/entry.hpp"
#include "../common/modified_bessel.hpp"
#include "besselia/prepared.hpp"
#include "besselia/reference/many.hpp"
#include "own_double.hpp"

namespace besselia::validation::detail {
namespace {

FamilyTraits kl_traits() {
  return {.record = {.title = "K and L of order ia",
                     .functions = {"K", "Kp", "L", "Lp"},
                     .is_of_the_paper = true,
                     .amplitude = "|true| for x ≥ |a| and the local amplitude for x < |a|",
                     .wronskian = "|x·(K·L′ − K′·L) − 1|; it needs no reference, but cannot see a "
                                  "phase error common to K and L"},
          .plans = {Plan::paper, Plan::tuned},
          .has_prepared_order = true,
          .has_mpfr_route = true,
          .most_digits = most_digits(reference::Route::automatic),
          .own_limit = error_limit::kl,
          .symmetry = "even in a",
          .on_imaginary_parts = "K is real, and L is the real part of I."};
}

std::vector<TrueValues> each_as_true_values(std::vector<reference::Values> all) {
  std::vector<TrueValues> converted;
  converted.reserve(all.size());
  for (auto& values : all) {
    converted.push_back(true_values_of(std::move(values)));
  }
  return converted;
}

class KlFamily : public ModifiedBessel {
 public:
  KlFamily() : ModifiedBessel(kl_traits(), kl_scalar_types()) {}

  /// The spellings for L are those for K.
  [[nodiscard]] std::optional<Quantity> quantity_named(std::string_view name,
                                                       std::string_view bare) const override {
    const auto letter = bare.find_first_of("kl");
    if (letter == std::string_view::npos) {
      return std::nullopt;
    }
    const FunctionPair pair = bare[letter] == 'k' ? k_pair : l_pair;
    const std::string as_for_k = std::string(bare).replace(letter, 1, 1, 'k');
    const auto is_among = [&](std::initializer_list<std::string_view> spellings) {
      return std::ranges::count(spellings, as_for_k) > 0;
    };
    // DKIA is the routine of Algorithm 831, but dKia a derivative.
    if (is_among({"dki", "dkia"})) {
      return name.starts_with("dK") || name.starts_with("dL") ? derivative_of(pair)
                                                              : value_of(pair);
    }
    if (is_among({"kp", "k'", "dk", "kd", "dkid", "kid", "kia'", "k'ia", "kiap", "kprime", "dkdx",
                  "dkia/dx", "dkiadx", "dk/dx", "dk/dz", "dkdz", "kderiv"})) {
      return derivative_of(pair);
    }
    return is_among({"k", "ki", "kia", "kir"}) ? std::optional(value_of(pair)) : std::nullopt;
  }

  [[nodiscard]] TrueValues true_values(const Ball& a, const Ball& x,
                                       const reference::Request& request) const override {
    return true_values_of(reference::evaluate(a, x, request));
  }

  [[nodiscard]] std::vector<TrueValues> true_row(double a, std::span<const double> xs,
                                                 const reference::Request& request) const override {
    return each_as_true_values(reference::evaluate_row(a, xs, request));
  }

  [[nodiscard]] std::vector<TrueValues> many_true_values(
      const Ball& a, std::span<const Ball> xs, const reference::Request& request,
      const reference::Work& work) const override {
    return each_as_true_values(reference::evaluate_many(a, xs, request, {.work = work}));
  }

  [[nodiscard]] bool takes_the_integral(Point point,
                                        const reference::Request& request) const override {
    return reference::takes_the_integral(point.a, point.x, request);
  }

  [[nodiscard]] std::array<double, 4> shares(Point point, const TrueValues& truth) const override {
    return oscillates(point) ? shares_of(truth.scaled, point) : std::array<double, 4>{1, 1, 1, 1};
  }

  [[nodiscard]] double wronskian_residual(const Values& given, const TrueValues& /*truth*/,
                                          Point point, Scaling /*scaling*/) const override {
    return kl_wronskian_residual(given.values, point.x);
  }

  /// The paper promises unscaled values up to x = 500 and |a| = 400, and no further.
  [[nodiscard]] bool may_give_up(Point point, Scaling scaling) const override {
    return scaling == Scaling::unscaled && (point.x > 500 || std::abs(point.a) > 400);
  }

  /// The doubles nearest to zeros of each function. Our own zeros only steer the sample.
  [[nodiscard]] std::vector<Point> probes(const Plane& plane, int lines,
                                          const std::function<double()>& uniform) const override {
    std::vector<Point> points;
    for (int line = 0; line < lines; ++line) {
      for (const ZeroOf function : all_zeros_of) {
        const double a = plane.a.at((line + uniform()) / lines);
        const double below_a = std::abs(a) * uniform();
        const double x = std::min(plane.x.at(uniform()), below_a);
        const auto zero = zero_in_x(function, zero_number_near({std::max(x, plane.x.low), a}), a);
        if (zero.status == Status::ok) {
          points.push_back({zero.value, a});
        }
      }
    }
    return points;
  }

  [[nodiscard]] bool run_batch(BatchColumns& columns, Scaling scaling,
                               Target target) const override {
    auto& [a, x, parts, status] = columns;
    return evaluate_batch(a, x, {parts[0], parts[1], parts[2], parts[3], status}, scaling, target);
  }

  /// The cell of a point is the same in any range.
  [[nodiscard]] Evaluation evaluate_prepared(Point point, Scaling scaling) const override {
    const auto result = PreparedOrder(point.a, point.x, point.x, scaling)(point.x);
    return {{{result.k, result.kp, result.l, result.lp}},
            result.status,
            {result.k_method, result.l_method}};
  }

  void study_own_code(const Layout& layout, Summary& summary) const override {
    const auto has_in_double = [&](Kind kind) {
      return layout.scalar.name == "double" &&
             std::ranges::any_of(layout.job.subjects, [&](const auto& subject) {
               return subject->traits().kind == kind;
             });
    };
    if (const auto zeros = has_in_double(Kind::tuned_plan) ? check_zeros(layout) : std::nullopt) {
      summary.checks.push_back(*zeros);
    }
    if (has_in_double(Kind::paper_plan)) {
      layout.job.control.report("splitting the error", 0);
      summary.error_split = split_error(layout);
    }
  }
};

}  // namespace

std::int64_t zero_number_near(Point point) {
  const double xi = besselia::detail::rough_xi(std::abs(point.a), std::max(point.x, smallest_x));
  return 1 + static_cast<std::int64_t>(xi / std::numbers::pi);
}

FamilyEntry kl_entry() { return entry_of<KlFamily>(); }

}  // namespace besselia::validation::detail
