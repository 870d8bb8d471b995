// K and I of the complex order σ + ia, at one σ.
#include "besselia/ki.hpp"

#include <fmt/format.h>

#include "besselia/reference/ki.hpp"
#include "common/entry.hpp"
#include "common/modified_bessel.hpp"
#include "common/own_code.hpp"
#include "common/spellings.hpp"
#include "common/wronskian.hpp"

namespace besselia::validation::detail {
namespace {

FamilyTraits ki_traits(double sigma) {
  return {.record = {.name = "ki",
                     .sigma = sigma,
                     .title = fmt::format("K and I of order {} + ia", sigma),
                     .functions = {"K", "Kp", "I", "Ip"},
                     .amplitude = "the local amplitude",
                     .wronskian =
                         "the error of x·(K·I′ − K′·I) = 1, over its first term if that is larger"},
          .is_complex = true,
          .largest_sigma = reference::sigma_range,
          .own_limit = error_limit::ki_at(sigma),
          .symmetry = "conjugated when a changes its sign",
          .on_imaginary_parts =
              "K and I are complex, so those parts must be given, and be as accurate.",
          .at_any_point = AnyPointFunctions(reference::CylinderPair::ki)};
}

class KiFamily : public ModifiedBessel {
 public:
  explicit KiFamily(const Ball& sigma)
      : ModifiedBessel(ki_traits(sigma.to_double() + 0.0),
                       in_double_and_mpfr50(
                           [sigma]<class T>(const T& a, const T& x, Scaling scaling) {
                             const auto [k, kp, i, ip, status, method] =
                                 bessel_ki(from_ball<T>(sigma), a, x, scaling);
                             return evaluation_of(std::array{k, kp, i, ip}, status, method);
                           },
                           [nearest = sigma.to_double()]<class T>(const T& a, const T& x) {
                             return ki_method_at(T(nearest), a, x);
                           })),
        sigma_(sigma) {}

  [[nodiscard]] std::optional<Quantity> quantity_named(std::string_view /*name*/,
                                                       std::string_view bare) const override {
    return quantity_spelled(bare, {{{"k", "kv", "knu", "besselk"}, {"i", "iv", "inu", "besseli"}}});
  }

  [[nodiscard]] TrueValues true_values(const Ball& a, const Ball& x,
                                       const reference::Request& request) const override {
    const auto [unscaled, scaled, outcome] = evaluate_ki(sigma_, a, x, request);
    return {Values::from_parts({unscaled.begin(), unscaled.end()}),
            Values::from_parts({scaled.begin(), scaled.end()}), outcome};
  }

  [[nodiscard]] bool takes_the_integral(Point point,
                                        const reference::Request& request) const override {
    return takes_the_integral_ki(sigma(), point.a, point.x, request);
  }

  [[nodiscard]] std::array<double, 4> shares(Point point, const TrueValues& truth) const override {
    return shares_of(truth.scaled, point, sigma());
  }

  [[nodiscard]] double wronskian_residual(const Values& given, const TrueValues& /*truth*/,
                                          Point point, Scaling /*scaling*/) const override {
    return relative_wronskian_residual(given, point.x, Ball(1));
  }

  /// The series changes its formulas at these a, and serves I alone up to this x.
  [[nodiscard]] std::vector<Point> probes(const Plane& plane, int lines,
                                          const std::function<double()>& uniform) const override {
    std::vector<Point> points;
    for (int line = 0; line < lines; ++line) {
      for (const double side : {1 - DBL_EPSILON, 1.0, 1 + DBL_EPSILON}) {
        points.insert(points.end(),
                      {{3 * uniform(), 0.5 * side},
                       {3 * uniform(), 2 * side},
                       {besselia::detail::ki::series_of_i_limit * side, plane.a.at(uniform())}});
      }
    }
    return points;
  }

  [[nodiscard]] bool run_batch(BatchColumns& columns, Scaling scaling,
                               Target target) const override {
    auto& [a, x, p, status] = columns;
    return evaluate_ki_batch(
        sigma(), a, x, {p[0], p[1], p[2], p[3], p[4], p[5], p[6], p[7], status}, scaling, target);
  }

 private:
  [[nodiscard]] double sigma() const { return record().sigma.value_or(0); }

  Ball sigma_;
};

/// Those that people use; the ends of the range; whole numbers, and orders just beside them; and
/// each σ at which the formulas change, with the doubles on either side.
std::vector<double> sigmas_to_audit() {
  std::vector<double> sigmas{0.5, 1,  0.25, 0.75,     10,         -10,     2,
                             -1,  -3, 1e-9, 1 - 1e-9, -2 - 1e-12, 7 + 1e-6};
  for (const double boundary : besselia::detail::ki_sigma_boundaries) {
    for (const double sigma :
         {boundary, std::nextafter(boundary, -HUGE_VAL), std::nextafter(boundary, HUGE_VAL)}) {
      if (std::ranges::count(sigmas, sigma) == 0) {
        sigmas.push_back(sigma);
      }
    }
  }
  return sigmas;
}

}  // namespace

FamilyEntry ki_entry() { return entry_of<KiFamily>(sigmas_to_audit()); }

}  // namespace besselia::validation::detail
