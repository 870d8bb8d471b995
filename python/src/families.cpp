#include "families.hpp"

#include <cmath>

#include "besselia/besselia.h"
#include "besselia/besselia.hpp"
#include "besselia/jy.hpp"
#include "besselia/ki.hpp"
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
              [](double /*sigma*/, double a, double x, Scaling scaling, const Function& wanted) {
                const auto one_pair = wanted.first < 2 ? Functions::k : Functions::l;
                const auto found = detail::evaluate_compiled(
                    a, x, scaling, wanted.count == 1 ? one_pair : Functions::both);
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
  return {
      .members = {"kia_da", "kiap_da", "lia_da", "liap_da"},
      .name = "kl_da",
      .batch =
          [](const Points& at, const Columns& to, Scaling scaling) {
            return evaluate_kl_da_batch(at.a, at.x, {to[0], to[1], to[2], to[3]}, scaling);
          },
      .point =
          [](double /*sigma*/, double a, double x, Scaling scaling, const Function& /*wanted*/) {
            const auto found = bessel_kl_da(a, x, scaling);
            return Row{found.k_da, found.kp_da, found.l_da, found.lp_da};
          }};
}

Family ki_family() {
  return {.members = {"kv", "kvp", "iv", "ivp"},
          .order = Order::complex,
          .is_complex = true,
          .batch =
              [](const Points& at, const Columns& to, Scaling scaling) {
                return evaluate_ki_batch(at.sigma, at.a, at.x,
                                         {to[0], to[1], to[2], to[3], to[4], to[5], to[6], to[7]},
                                         scaling);
              },
          .point =
              [](double sigma, double a, double x, Scaling scaling, const Function& /*wanted*/) {
                const auto found = bessel_ki(sigma, a, x, scaling);
                return Row{found.k.real(), found.k.imag(), found.kp.real(), found.kp.imag(),
                           found.i.real(), found.i.imag(), found.ip.real(), found.ip.imag()};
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
              [](double /*sigma*/, double a, double x, Scaling /*scaling*/,
                 const Function& /*wanted*/) {
                const auto found = bessel_jy(a, x);
                return Row{found.j, found.jp, found.y, found.yp};
              }};
}

/// The order must be imaginary: one with a real part gives NaN.
template <Cylinder Which>
Family cylinder_family(const char* value, const char* derivative) {
  return {
      .members = {value, derivative},
      .order = Order::complex,
      .is_complex = true,
      .has_scalings = false,
      .batch =
          [](const Points& at, const Columns& to, Scaling /*scaling*/) {
            const bool is_done =
                evaluate_jy_complex_batch(Which, at.a, at.x, {to[0], to[1], to[2], to[3]});
            for (const auto column : to) {
              for (std::size_t i = 0; i < column.size(); ++i) {
                column[i] = at.sigma[i] == 0 ? column[i] : NAN;
              }
            }
            return is_done;
          },
      .point =
          [](double sigma, double a, double x, Scaling /*scaling*/, const Function& /*wanted*/) {
            const auto found = detail::evaluate_jy_complex_compiled(Which, sigma == 0 ? a : NAN, x);
            return Row{found.value.real(), found.value.imag(), found.derivative.real(),
                       found.derivative.imag()};
          }};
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
              [](double /*sigma*/, double a, double x, Scaling /*scaling*/,
                 const Function& /*wanted*/) {
                Row row{};
                Compute(a, x, row.data());
                return row;
              }};
}

std::vector<Function> functions_of(std::span<const Family> families) {
  std::vector<Function> functions;
  for (const Family& family : families) {
    for (std::size_t i = 0; i < family.members.size(); ++i) {
      functions.push_back({family.members[i], &family, i, 1});
    }
    if (family.name != nullptr) {
      functions.push_back({family.name, &family, 0, family.members.size()});
    }
  }
  return functions;
}

}  // namespace

const std::vector<Function>& all_functions() {
  static const std::array families{kl_family(),
                                   prepared_family(),
                                   kl_da_family(),
                                   ki_family(),
                                   jy_family(),
                                   cylinder_family<Cylinder::hankel_1>("hankel1", "h1vp"),
                                   cylinder_family<Cylinder::hankel_2>("hankel2", "h2vp"),
                                   cylinder_family<Cylinder::j>("jv", "jvp"),
                                   cylinder_family<Cylinder::y>("yv", "yvp"),
                                   lone_family<besselia_scale_exponent>("scale_exponent"),
                                   lone_family<besselia_phase>("phase")};
  static const std::vector<Function> functions = functions_of(families);
  return functions;
}

}  // namespace besselia::python
