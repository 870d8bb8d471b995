// Values that are right but for a factor.
#include <fmt/format.h>
#include <fmt/ranges.h>

#include <cfloat>

#include "evidence.hpp"

namespace besselia::validation::detail {
namespace {

struct KnownFactor {
  const char* text;
  Ball (*of)(const Ball& pi_a);
};

/// Those by which the definitions in the literature differ.
constexpr std::array<KnownFactor, 9> known_factors{{
    {"√(sinh(πa)/πa)", [](const Ball& t) { return sqrt(sinh(t) / t); }},
    {"sinh(πa)/πa", [](const Ball& t) { return sinh(t) / t; }},
    {"sinh(πa)", [](const Ball& t) { return sinh(t); }},
    {"√sinh(πa)", [](const Ball& t) { return sqrt(sinh(t)); }},
    {"√(a·sinh(πa))", [](const Ball& t) { return sqrt(t * sinh(t) / Ball::pi()); }},
    {"cosh(πa)", [](const Ball& t) { return cosh(t); }},
    {"cosh(πa/2)", [](const Ball& t) { return cosh(t / 2); }},
    {"exp(πa/2)", [](const Ball& t) { return exp(t / 2); }},
    {"exp(πa)", [](const Ball& t) { return exp(t); }},
}};

Complex quotient_of(const Observation& seen) { return seen.value / seen.witness.truth; }

/// The roundings of a complex value leave a real factor with an imaginary part.
std::string factor_text(const Complex& factor, int digits) {
  const double imaginary = factor.imaginary.to_double();
  return fmt::format("{:.{}g}", factor.real.to_double(), digits) +
         (std::abs(imaginary) > 1e-9 * factor.size() ? fmt::format("{:+.{}g}j", imaginary, digits)
                                                     : "");
}

/// The examples whose quotient by the true value means something, for each pair.
std::vector<Observations> with_quotients(const Evidence& evidence) {
  std::vector<Observations> pairs(all_pairs.size());
  for (const Observation& seen : evidence.examples()) {
    if (seen.share > 0.01 && !is_extreme(seen.witness.point) && is_finite(seen.value) &&
        seen.value.size() >= DBL_MIN) {
      pairs[pair_of(seen.witness.function)].push_back(seen);
    }
  }
  std::erase_if(pairs, [](const Observations& pair) { return pair.size() < 3; });
  return pairs;
}

/// The largest error that is left, if removing a factor mends every example.
template <class Factor>
std::optional<double> error_without(const Observations& examples, Factor factor) {
  double largest = 0;
  for (std::size_t i = 0; i < examples.size(); ++i) {
    const Observation& seen = examples[i];
    const double rest = error_of(seen.value / factor(i), seen.witness.truth, seen.share);
    // A factor that is close to 1 may be no larger than a rounding.
    if (!(rest < std::clamp(seen.error / 100, 1e-14, 1e-5))) {
      return std::nullopt;
    }
    largest = std::max(largest, rest);
  }
  return largest;
}

struct FactorFound {
  std::string text;
  double rest;
};

std::optional<FactorFound> known_factor_of(const Observations& examples) {
  for (const KnownFactor& known : known_factors) {
    for (const bool divides : {false, true}) {
      const auto factor = [&](std::size_t i) {
        const Ball value =
            known.of(Ball::pi() * std::max(std::abs(examples[i].witness.point.a), 1e-300));
        return Complex(divides ? 1 / value : value);
      };
      const Complex constant = quotient_of(examples[0]) / factor(0);
      const bool is_plain = (constant - Ball(1)).size() < 1e-5;
      const bool has_one_order = std::ranges::all_of(examples, [&](const Observation& seen) {
        return seen.witness.point.a == examples[0].witness.point.a;
      });
      const auto rest = error_without(
          examples, [&](std::size_t i) { return is_plain ? factor(i) : constant * factor(i); });
      // Some constant makes any of them fit one order, or orders that are close together.
      if (rest && (is_plain || (!has_one_order && !error_without(examples, [&](std::size_t) {
                     return quotient_of(examples[0]);
                   })))) {
        return FactorFound{
            fmt::format("{} by {}{}", divides ? "divided" : "multiplied", known.text,
                        is_plain ? "" : " and multiplied by " + factor_text(constant, 6)),
            *rest};
      }
    }
  }
  return std::nullopt;
}

/// Any other factor shows as the same quotient at another x.
std::optional<FactorFound> any_factor_of(const Evidence& evidence, const Observations& examples) {
  const auto points = spots_of(evidence.group().values);
  std::vector<Point> others;
  for (const Observation& seen : examples) {
    const Point own = seen.witness.point;
    const auto partner = std::ranges::find_if(points, [&](Point point) {
      return point.a == own.a && std::abs(point.x / own.x - 1) > 0.1;
    });
    others.push_back(partner != points.end() ? *partner : Point{own.x * 0.87, own.a});
  }
  Observations paired;
  std::vector<Complex> quotients;
  for (std::size_t i = 0; const auto& again : evidence.again_at(examples, others)) {
    // Where the true value stays the same, any answer that does so too would fit.
    if (again && again->share > 0.01 &&
        error_of(again->witness.truth, examples[i].witness.truth, 1) > 1e-3) {
      paired.push_back(examples[i]);
      quotients.push_back(quotient_of(*again));
    }
    ++i;
  }
  if (paired.size() < 3) {
    return std::nullopt;
  }
  const auto rest = error_without(paired, [&](std::size_t i) { return quotients[i]; });
  if (!rest || error_without(paired, [&](std::size_t) { return quotients[0]; })) {
    return std::nullopt;
  }
  const auto [low, high] = std::ranges::minmax(
      paired, {}, [](const Observation& seen) { return std::abs(seen.witness.point.a); });
  return FactorFound{
      fmt::format("multiplied by a factor that is {} at a = {:.6g} and {} at a = {:.6g}",
                  quotient_of(low).to_string(6), low.witness.point.a,
                  quotient_of(high).to_string(6), high.witness.point.a),
      *rest};
}

}  // namespace

std::optional<Diagnosis> cause_in_a_factor_of_the_order(const Evidence& evidence) {
  // A small error that depends on a alone is more likely a rounding than a factor.
  const auto gross = std::ranges::count_if(
      evidence.examples(), [](const Observation& seen) { return seen.error > 1e-3; });
  std::vector<std::string> parts;
  double rest = 0;
  for (const Observations& pair : 2 * gross > std::ssize(evidence.examples())
                                      ? with_quotients(evidence)
                                      : std::vector<Observations>()) {
    auto found = known_factor_of(pair);
    if (found = found ? found : any_factor_of(evidence, pair); !found) {
      return std::nullopt;
    }
    parts.push_back(fmt::format(
        "{} is {}", evidence.family().name_of(value_of(pair_of(pair[0].witness.function))),
        found->text));
    rest = std::max(rest, found->rest);
  }
  if (parts.empty()) {
    return std::nullopt;
  }
  return evidence.name(
      "order-factor", "a factor that depends on a",
      fmt::format("They are right but for a factor that depends on a alone: {}. "
                  "Without it, the largest error in the values examined is {:.1e}.",
                  fmt::join(parts, ", and "), rest));
}

std::optional<Diagnosis> cause_in_a_constant_factor(const Evidence& evidence) {
  std::vector<Complex> factors;
  double rest = 0;
  for (const Observations& pair : with_quotients(evidence)) {
    const Complex factor = quotient_of(pair[0]);
    const auto without = error_without(pair, [&](std::size_t) -> const Complex& { return factor; });
    if (!without) {
      return std::nullopt;
    }
    factors.push_back(factor);
    rest = std::max(rest, *without);
  }
  if (factors.empty() || !evidence.is_wide()) {
    return std::nullopt;
  }
  const Complex offset = factors[0] - Ball(1);
  const double excess = std::copysign(offset.size(), offset.real.to_double());
  const auto text = fmt::format(
      "They are right but for a constant factor, such as {}. Without it, the largest error in the "
      "values examined is {:.1e}.",
      std::abs(excess) < 1e-3 ? fmt::format("1 {} {:.3g}", excess < 0 ? "−" : "+", std::abs(excess))
                              : factor_text(factors[0], 9),
      rest);
  return a_floats_rounding.contains(std::abs(excess))
             ? evidence.name("single-precision", "a constant in single precision",
                             text +
                                 " That is the size of a float's rounding: look for a "
                                 "constant that is not double.")
             : evidence.name("constant-factor", "a constant factor", text);
}

}  // namespace besselia::validation::detail
