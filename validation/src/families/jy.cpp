// J and Y of imaginary order: the real J̃ and Ỹ of DLMF 10.24, the Hankel functions, or
// the complex J and Y.
#include "besselia/jy.hpp"

#include <numbers>

#include "besselia/reference/jy.hpp"
#include "common/amplitude.hpp"
#include "common/entry.hpp"
#include "common/own_code.hpp"
#include "common/spellings.hpp"
#include "common/wronskian.hpp"

namespace besselia::validation::detail {
namespace {

/// The log of the series' largest term, the kth, over its first: k·hypot(k, a) = x²/4 there.
double excess_of_jy_series(Point point) {
  const double a = std::abs(point.a);
  const double ratio = a / point.x;
  const double k = point.x / std::sqrt(8 * (ratio * ratio + std::hypot(ratio * ratio, 0.5)));
  return 2 * k - a * std::atan2(k, a);
}

double excess_of_difference(Point point) {
  return excess_of_jy_series(point) - std::log(std::clamp(std::abs(point.a), DBL_MIN, 1.0));
}

/// What all forms have in common.
class CylinderFunctions : public Family {
 public:
  using Family::Family;

  [[nodiscard]] bool takes_the_integral(Point point,
                                        const reference::Request& request) const override {
    return takes_the_integral_jy(point.a, point.x, request);
  }

  [[nodiscard]] std::array<double, 4> shares(Point point, const TrueValues& truth) const override {
    return shares_of(truth.unscaled, {point.x, 0}, point.a);  // Their s is that of a real order.
  }

  /// x·∂/∂x and a·∂/∂a of the phase s − a·asinh(a/x).
  [[nodiscard]] double condition_number(Point point, Scaling /*scaling*/) const override {
    const double a = std::abs(point.a);
    const double s = std::hypot(point.x, a);
    return 1 + s + a * (std::log(a + s) - std::log(point.x));
  }

  [[nodiscard]] double wronskian_residual(const Values& given, const TrueValues& /*truth*/,
                                          Point point, Scaling /*scaling*/) const override {
    const reference::Precision precision(wronskian_bits);
    return relative_wronskian_residual(given, point.x, 2 / Ball::pi());
  }

  [[nodiscard]] std::vector<Growth> growths() const override {
    return {{excess_of_jy_series,
             "The error grows like exp(x), or like exp(x²/4|a|) for x < |a|: large terms cancel. A "
             "power series does that; use another method for large x."},
            {excess_of_difference,
             "The error is about ε/|a|, or more as x grows: J of the orders ia and −ia cancel to "
             "leave Y. Use another formula for small a."},
            {[](Point point) { return std::abs(point.a); }}};
  }
};

constexpr auto jy_method = [](const auto& a, const auto& x) { return jy_method_at(a, x); };

class JyFamily : public CylinderFunctions {
 public:
  JyFamily()
      : CylinderFunctions(
            {.record = {.name = "jy",
                        .title = "the real J̃ and Ỹ of order ia",
                        .functions = {"J", "Jp", "Y", "Yp"},
                        .amplitude = "the local amplitude",
                        .wronskian = "the relative error of x·(J̃·Ỹ′ − J̃′·Ỹ) = 2/π"},
             .own_limit = error_limit::jy,
             .symmetry = "even in a",
             .on_imaginary_parts = "J̃ and Ỹ are real: sech(πa/2) times the real parts of J and Y."},
            in_double_and_mpfr50(
                [](const auto& a, const auto& x, Scaling /*scaling*/) {
                  const auto [j, jp, y, yp, status, method] = bessel_jy(a, x);
                  return evaluation_of(std::array{j, jp, y, yp}, status, method);
                },
                jy_method)) {}

  [[nodiscard]] std::optional<Quantity> quantity_named(std::string_view /*name*/,
                                                       std::string_view bare) const override {
    return quantity_spelled(
        bare, {{{"j", "jia", "jt", "jtilde", "j̃"}, {"y", "yia", "yt", "ytilde", "ỹ", "Ỹ", "ỹ"}}});
  }

  [[nodiscard]] TrueValues true_values(const Ball& a, const Ball& x,
                                       const reference::Request& request) const override {
    return true_values_of(evaluate_jy(a, x, request));
  }

  [[nodiscard]] bool run_batch(BatchColumns& columns, Scaling /*scaling*/,
                               Target target) const override {
    auto& [a, x, parts, status] = columns;
    return evaluate_jy_batch(a, x, {parts[0], parts[1], parts[2], parts[3], status}, target);
  }
};

/// Two complex functions. A port of H⁽¹⁾ is accurate relative to its modulus, which for tiny x and
/// a is far above J̃′. So each is judged as the complex number that it is, and not as J̃ and Ỹ.
class ComplexForm : public CylinderFunctions {
 public:
  ComplexForm(FamilyTraits traits, std::array<Cylinder, 2> functions)
      : CylinderFunctions(
            std::move(traits),
            {own_code_in<double>(
                "double",
                [functions](double a, double x, Scaling /*scaling*/) {
                  const auto first = besselia::detail::jy::enter_complex(functions[0], a, x);
                  const auto second = besselia::detail::jy::enter_complex(functions[1], a, x);
                  return evaluation_of(
                      std::array{first.value, first.derivative, second.value, second.derivative},
                      std::max(first.status, second.status), first.method);
                },
                jy_method)}),
        functions_(functions) {}

  [[nodiscard]] TrueValues true_values(const Ball& a, const Ball& x,
                                       const reference::Request& request) const override {
    constexpr int spare_bits = 2;
    const auto real = evaluate_jy(a, x, {request.bits + spare_bits, request.route});
    const reference::Precision precision(request.bits + 64);
    const Values values = from_real(real.unscaled, ldexp(Ball::pi() * a, -1));
    return {values, values, real.outcome};
  }

  [[nodiscard]] double condition_number(Point point, Scaling scaling) const override {
    return CylinderFunctions::condition_number(point, scaling) +
           std::abs(point.a) * std::numbers::pi / 2;
  }

  [[nodiscard]] bool run_batch(BatchColumns& columns, Scaling /*scaling*/,
                               Target target) const override {
    auto& [a, x, p, status] = columns;
    std::vector<Status> second(status.size());
    const bool is_done =
        evaluate_jy_complex_batch(functions_[0], a, x, {p[0], p[1], p[2], p[3], status}, target) &&
        evaluate_jy_complex_batch(functions_[1], a, x, {p[4], p[5], p[6], p[7], second}, target);
    std::ranges::transform(status, second, status.begin(), std::ranges::max);
    return is_done;
  }

 private:
  /// From J̃, J̃′, Ỹ and Ỹ′, and t = πa/2.
  [[nodiscard]] virtual Values from_real(const reference::Quartet& real, const Ball& t) const = 0;

  std::array<Cylinder, 2> functions_;
};

class HankelForm : public ComplexForm {
 public:
  HankelForm()
      : ComplexForm(
            {.record = {.name = "jy",
                        .form = "hankel",
                        .title = "the Hankel functions of order ia",
                        .functions = {"H1", "H1p", "H2", "H2p"},
                        .amplitude = "the local amplitude",
                        .wronskian = "the relative error of x·(H1·H2′ − H1′·H2) = −4i/π"},
             .is_complex = true,
             .own_limit = error_limit::jy_complex,
             .symmetry = "even in a but for their factors exp(±πa/2)",
             .on_imaginary_parts = "H1 is exp(πa/2)·(J̃ + iỸ), and H2 is exp(−πa/2)·(J̃ − iỸ).",
             .at_any_point = AnyPointFunctions(reference::CylinderPair::hankel)},
            {Cylinder::hankel_1, Cylinder::hankel_2}) {}

  [[nodiscard]] std::optional<Quantity> quantity_named(std::string_view /*name*/,
                                                       std::string_view bare) const override {
    return quantity_spelled(bare, {{{"h1", "h", "hankel1", "h(1)", "h^(1)", "h^1"},
                                    {"h2", "hankel2", "h(2)", "h^(2)", "h^2"}}});
  }

  [[nodiscard]] double wronskian_residual(const Values& given, const TrueValues& /*truth*/,
                                          Point point, Scaling /*scaling*/) const override {
    const reference::Precision precision(wronskian_bits);
    return relative_wronskian_residual(given, point.x, {0, -4 / Ball::pi()});
  }

 private:
  [[nodiscard]] Values from_real(const reference::Quartet& real, const Ball& t) const override {
    const Ball factor = exp(t);
    const auto& [j, jp, y, yp] = real;
    return {{j * factor, jp * factor, j / factor, jp / factor},
            {y * factor, yp * factor, -y / factor, -yp / factor}};
  }
};

class ComplexJyForm : public ComplexForm {
 public:
  ComplexJyForm()
      : ComplexForm({.record = {.name = "jy",
                                .form = "complex",
                                .title = "the complex J and Y of order ia",
                                .functions = {"J", "Jp", "Y", "Yp"},
                                .amplitude = "the local amplitude",
                                .wronskian = "the error of x·(J·Y′ − J′·Y) = 2/π, over that or its "
                                             "first term, whichever is larger"},
                     .is_complex = true,
                     .own_limit = error_limit::jy_complex,
                     .symmetry = "conjugated when a changes its sign",
                     .on_imaginary_parts = "Im J is sinh(πa/2)·Ỹ, and Im Y is −sinh(πa/2)·J̃.",
                     .at_any_point = AnyPointFunctions(reference::CylinderPair::jy)},
                    {Cylinder::j, Cylinder::y}) {}

  [[nodiscard]] std::optional<Quantity> quantity_named(std::string_view /*name*/,
                                                       std::string_view bare) const override {
    return quantity_spelled(bare, {{{"j", "jia", "jv", "besselj"}, {"y", "yia", "yv", "bessely"}}});
  }

 private:
  [[nodiscard]] Values from_real(const reference::Quartet& real, const Ball& t) const override {
    const Ball c = cosh(t);
    const Ball s = sinh(t);
    const auto& [j, jp, y, yp] = real;
    return {{c * j, c * jp, c * y, c * yp}, {s * y, s * yp, -s * j, -s * jp}};
  }
};

}  // namespace

FamilyEntry jy_entry() { return entry_of<JyFamily>(); }
FamilyEntry hankel_entry() { return entry_of<HankelForm>(); }
FamilyEntry complex_jy_entry() { return entry_of<ComplexJyForm>(); }

}  // namespace besselia::validation::detail
