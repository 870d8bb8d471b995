// The connection formulas (DLMF 10.27 and 10.34), worked out by the compiler. Each function is a
// combination of a pair of solutions, and each coefficient is a polynomial in e = e^(iπν/2) and
// 1/e. So those two cancel here, exactly, and never in floating point.
#pragma once

#include <algorithm>

#include "besselia/complex.hpp"
#include "besselia/detail/ki/values.hpp"

namespace besselia::detail::inline BESSELIA_ISA::ki::connection {

/// Σ terms[j]·e^(j − reach)
struct Polynomial {
  static constexpr int reach = 11;

  friend constexpr Polynomial operator+(Polynomial p, const Polynomial& q) {
    for (int j = 0; j <= 2 * reach; ++j) {
      p.terms[j] += q.terms[j];
    }
    return p;
  }

  friend constexpr Polynomial operator*(const Polynomial& p, const Polynomial& q) {
    Polynomial product;
    for (int j = 0; j <= 2 * reach; ++j) {
      for (int k = 0; p.terms[j] != 0 && k <= 2 * reach; ++k) {
        if (q.terms[k] != 0) {
          product.terms[j + k - reach] += p.terms[j] * q.terms[k];
        }
      }
    }
    return product;
  }

  friend bool operator==(const Polynomial&, const Polynomial&) = default;

  std::array<int, 2 * reach + 1> terms{};
};

/// factor·e^power
constexpr Polynomial e(int power, int factor = 1) {
  Polynomial p;
  p.terms[Polynomial::reach + power] = factor;
  return p;
}

/// The solution k·K + i·iπI.
struct Combination {
  friend constexpr Combination operator+(const Combination& f, const Combination& g) {
    return {f.k + g.k, f.i + g.i};
  }
  friend constexpr Combination operator*(const Polynomial& p, const Combination& f) {
    return {p * f.k, p * f.i};
  }

  Polynomial k;
  Polynomial i;
};

/// z·W(f, g)/iπ
constexpr Polynomial wronskian(const Combination& f, const Combination& g) {
  return f.k * g.i + e(0, -1) * f.i * g.k;
}

/// K at z·i^right_angles, for 0 or ±2 of them: K, T or U.
constexpr Combination k_turned(int right_angles) {
  return {e(-right_angles), e(0, -right_angles / 2)};
}

/// iπ·I at the order sign·ν.
constexpr Combination i_of_sign(int sign) {
  return {sign < 0 ? e(2) + e(-2, -1) : Polynomial{}, e(0)};
}

/// D and iπ·G, in the order of `Basis`.
constexpr std::array<std::array<Combination, 2>, Basis::count> bases() {
  const auto k = k_turned(0);
  const auto t = k_turned(2);
  return {{{k, i_of_sign(1)},
           {k, k_turned(-2)},
           {k, e(0, -1) * t},
           {k, i_of_sign(-1)},
           {e(2) * t, i_of_sign(1)},
           {e(2) * t, e(-2) * k}}};
}

/// A function of the order sign·ν at z·i^right_angles, without the factor of `unit_of`.
constexpr Combination function_at(Cylinder function, int sign, int right_angles) {
  if (function == Cylinder::k) {
    return k_turned(right_angles);
  }
  if (function == Cylinder::i || function == Cylinder::j) {
    return e(sign * right_angles) * i_of_sign(sign);
  }
  const auto first = e(-sign) * k_turned(right_angles - 1);
  const auto second = e(sign) * k_turned(right_angles + 1);
  return function == Cylinder::y          ? first + second
         : function == Cylinder::hankel_1 ? e(0, 2) * first
                                          : e(0, -2) * second;
}

/// That factor is 1 for K, and else i^unit_of/π.
constexpr double unit_of(Cylinder function) {
  return function == Cylinder::k ? 0 : function == Cylinder::y ? 2 : -1;
}

constexpr bool is_modified(Cylinder function) {
  return function == Cylinder::k || function == Cylinder::i;
}

/// Each coefficient is e^m·(c₀ + c₁·e⁴). This gives m, c₀ and c₁.
constexpr std::array<double, 3> as_binomial(const Polynomial& p) {
  for (int j = 0; j <= 2 * Polynomial::reach; ++j) {
    if (const int power = j - Polynomial::reach; p.terms[j] != 0) {
      assert(e(power, p.terms[j]) + e(power + 4, p.terms[j + 4]) == p);
      return {1.0 * power, 1.0 * p.terms[j], 1.0 * p.terms[j + 4]};
    }
  }
  return {0, 0, 0};
}

/// `side` is the sign of the right angles by which the argument is turned.
template <class D>
constexpr D row_of(const D& function, const D& sign, const D& side, const D& basis) {
  return ((2.0 * function + 0.5 * (sign + 1.0)) * 3.0 + (side + 1.0)) * double{Basis::count} +
         basis;
}

/// The binomials of D and of iπ·G, for each function, sign of the order, side and pair.
inline constexpr auto table = [] {
  std::array<std::array<double, 6>, all_cylinders.size() * 2 * 3 * Basis::count> rows{};
  const auto pairs = bases();
  for (const Cylinder function : all_cylinders) {
    for (const int sign : {-1, 1}) {
      for (int side = -1; side <= 1; side += is_modified(function) ? 1 : 2) {
        const auto f = function_at(function, sign, is_modified(function) ? 2 * side : side);
        auto row =
            static_cast<std::size_t>(row_of<double>(static_cast<int>(function), sign, side, 0));
        for (const auto& [d, g] : pairs) {
          std::ranges::copy(as_binomial(wronskian(f, g)), rows[row].begin());
          std::ranges::copy(as_binomial(wronskian(d, f)), rows[row++].begin() + 3);
        }
      }
    }
  }
  return rows;
}();

}  // namespace besselia::detail::inline BESSELIA_ISA::ki::connection
