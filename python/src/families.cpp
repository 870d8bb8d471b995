#include "families.hpp"

#include <algorithm>

#include "besselia/besselia.h"
#include "besselia/besselia.hpp"
#include "besselia/cylinder.hpp"
#include "besselia/jy.hpp"
#include "besselia/kl_da.hpp"

namespace besselia::python {
namespace {

Family kl_family() {
  return {.members = {"kia", "kiap", "lia", "liap"},
          .name = "kl",
          .batch =
              [](const Points& at, const Columns& to, Scaling scaling) {
                return evaluate_batch(at.a, at.x, {to[0], to[1], to[2], to[3]}, scaling);
              },
          .point =
              [](const Point& at, Scaling scaling, const Function& wanted) {
                const auto one_pair = wanted.first < 2 ? Functions::k : Functions::l;
                const auto found = detail::evaluate_compiled(
                    at.a, at.x, scaling, wanted.count == 1 ? one_pair : Functions::both);
                return Row{found.k, found.kp, found.l, found.lp};
              }};
}

/// A prepared order has its own scaling.
Family prepared_family() {
  return {.members = {"prepared_kia", "prepared_kiap", "prepared_lia", "prepared_liap"},
          .name = "prepared_kl",
          .order = Order::prepared,
          .has_scalings = false,
          .batch = [](const Points& at, const Columns& to, Scaling /*scaling*/) {
            return at.prepared->evaluate(at.x, {to[0], to[1], to[2], to[3]});
          }};
}

Family kl_da_family() {
  return {.members = {"kia_da", "kiap_da", "lia_da", "liap_da"},
          .name = "kl_da",
          .batch =
              [](const Points& at, const Columns& to, Scaling scaling) {
                return evaluate_kl_da_batch(at.a, at.x, {to[0], to[1], to[2], to[3]}, scaling);
              },
          .point =
              [](const Point& at, Scaling scaling, const Function& /*wanted*/) {
                const auto found = bessel_kl_da(at.a, at.x, scaling);
                return Row{found.k_da, found.kp_da, found.l_da, found.lp_da};
              }};
}

/// The package offers its members only together.
Family jy_family() {
  return {.members = {"jy_j", "jy_jp", "jy_y", "jy_yp"},
          .name = "jy",
          .has_scalings = false,
          .batch =
              [](const Points& at, const Columns& to, Scaling /*scaling*/) {
                return evaluate_jy_batch(at.a, at.x, {to[0], to[1], to[2], to[3]});
              },
          .point =
              [](const Point& at, Scaling /*scaling*/, const Function& /*wanted*/) {
                const auto found = bessel_jy(at.a, at.x);
                return Row{found.j, found.jp, found.y, found.yp};
              }};
}

Row cylinder_row(const Point& at, detail::CylinderRequest request) {
  const auto found = detail::evaluate_cylinder_compiled({at.sigma, at.a, at.x, at.y}, request);
  return {found.value.real(), found.value.imag(), found.derivative.real(), found.derivative.imag(),
          static_cast<double>(found.exponent)};
}

bool cylinder_batch(const Points& at, const Columns& to, detail::CylinderRequest request) {
  // Measured on AVX2: fewer points leave so many lanes empty that single calls are quicker.
  constexpr std::size_t fewest_for_vectors = 8;
  const std::size_t count = at.x.size();
  if (count >= fewest_for_vectors) {
    std::vector<double> unwanted(request.keeps_exponent_apart && to[4].empty() ? count : 0);
    return evaluate_cylinder_batch(request.function, {at.sigma, at.a, at.x, at.y},
                                   {to[0], to[1], to[2], to[3]}, request.scaling,
                                   to[4].empty() ? unwanted : to[4]);
  }
  for (std::size_t i = 0; i < count; ++i) {
    const Row row = cylinder_row(at[i], request);
    for (std::size_t column = 0; column < to.size(); ++column) {
      if (!to[column].empty()) {
        to[column][i] = row[column];
      }
    }
  }
  return true;
}

enum class Form : std::uint8_t { with_slope, with_scipys_factor, with_exponent };

template <Cylinder Which, Form How>
Family cylinder_family(const std::vector<std::string>& members, const std::string& name = {}) {
  static constexpr auto request = [](Scaling scaling) {
    return detail::CylinderRequest{Which, How == Form::with_scipys_factor ? Scaling::exp : scaling,
                                   How == Form::with_exponent};
  };
  return {.members = members,
          .name = name,
          .order = Order::complex,
          .cylinder = Which,
          .has_scalings = How != Form::with_scipys_factor,
          .ends_with_exponent = How == Form::with_exponent,
          .batch = [](const Points& at, const Columns& to,
                      Scaling scaling) { return cylinder_batch(at, to, request(scaling)); },
          .point = [](const Point& at, Scaling scaling,
                      const Function& /*wanted*/) { return cylinder_row(at, request(scaling)); }};
}

template <Cylinder Which>
void add_cylinder(std::vector<Family>& families, const std::string& value, const char* slope) {
  const std::string name = std::string("cylinder_") + symbol_of(Which);
  families.push_back(cylinder_family<Which, Form::with_slope>({value, slope}));
  families.push_back(cylinder_family<Which, Form::with_scipys_factor>({value + "e"}));
  families.push_back(cylinder_family<Which, Form::with_exponent>(
      {name + "_value", name + "_slope", name + "_exponent"}, name));
}

/// One value from a C call that has no batch.
template <int (*Compute)(double, double, double*)>
Family lone_family(const char* name) {
  return {.members = {name},
          .has_scalings = false,
          .batch =
              [](const Points& at, const Columns& to, Scaling /*scaling*/) {
                for (std::size_t i = 0; i < at.x.size(); ++i) {
                  Compute(at.a[i], at.x[i], &to[0][i]);
                }
                return true;
              },
          .point =
              [](const Point& at, Scaling /*scaling*/, const Function& /*wanted*/) {
                Row row{};
                Compute(at.a, at.x, row.data());
                return row;
              }};
}

std::vector<Family> all_families() {
  std::vector families{kl_family(),
                       prepared_family(),
                       kl_da_family(),
                       jy_family(),
                       lone_family<besselia_scale_exponent>("scale_exponent"),
                       lone_family<besselia_phase>("phase")};
  add_cylinder<Cylinder::k>(families, "kv", "kvp");
  add_cylinder<Cylinder::i>(families, "iv", "ivp");
  add_cylinder<Cylinder::j>(families, "jv", "jvp");
  add_cylinder<Cylinder::y>(families, "yv", "yvp");
  add_cylinder<Cylinder::hankel_1>(families, "hankel1", "h1vp");
  add_cylinder<Cylinder::hankel_2>(families, "hankel2", "h2vp");
  return families;
}

std::vector<Function> functions_of(std::span<const Family> families) {
  std::vector<Function> functions;
  for (const Family& family : families) {
    for (std::size_t i = 0; i < family.members.size(); ++i) {
      functions.push_back({family.members[i].c_str(), &family, i, 1});
    }
    if (!family.name.empty()) {
      functions.push_back({family.name.c_str(), &family, 0, family.members.size()});
    }
  }
  return functions;
}

}  // namespace

const std::vector<Function>& all_functions() {
  static const std::vector<Family> families = all_families();
  static const std::vector<Function> functions = functions_of(families);
  return functions;
}

const Function& antiderivative_of(const Function& slope) {
  return *std::ranges::find(all_functions(), slope.family, &Function::family);
}

const Function& with_exponent(Cylinder function) {
  return *std::ranges::find_if(all_functions(), [&](const Function& each) {
    return each.count > 1 && each.family->cylinder == function;
  });
}

const char* symbol_of(Cylinder function) {
  constexpr std::array symbols{"H1", "H2", "J", "Y", "K", "I"};
  static_assert(symbols.size() == all_cylinders.size());
  return symbols[static_cast<std::size_t>(function)];
}

}  // namespace besselia::python
