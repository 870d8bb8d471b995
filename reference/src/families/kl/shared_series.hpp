// One Taylor series for many points near a centre.
#pragma once

#include <vector>

#include "../../numbers/fixed_point_series.hpp"
#include "kl.hpp"

namespace besselia::reference::detail {

/// The first `count` of K, K′, L and L′ within `radius` of a centre, which is at most an eighth
/// of the centre. It works at the precision that holds when it is made.
class SharedSeries {
 public:
  SharedSeries(const Ball& a, Ball centre, Ball radius, const Quartet& at_centre,
               std::size_t count);

  /// The other values, and all beyond the radius, hold everything.
  [[nodiscard]] Quartet at(const Ball& x) const;
  /// The same, but it leaves the other values as they are.
  void fill(Quartet& values, const Ball& x) const;

  /// About how many bits the series loses to growth and cancellation.
  static int lost_bits(double a, double centre, double radius);

 private:
  void expand(const Ball& a, const Ball& value, const Ball& slope, bool with_slope);

  Ball centre_;
  Ball radius_;
  Ball inverse_radius_ = 1 / radius_;
  slong bits_ = Precision::bits();
  slong bits_of_sums_;
  std::vector<FixedPointSeries> series_;
};

/// The series about one centre at the orders that were asked for, each built on its first use.
class Neighbourhood {
 public:
  Neighbourhood(double centre, double radius, std::size_t count)
      : centre_(centre), radius_(radius), count_(count) {}

  /// The first `count` values at an exact a and x, aiming at `bits`. Beyond the radius they hold
  /// everything.
  Quartet at(const Ball& a, const Ball& x, int bits);

 private:
  struct Known {
    Ball a;
    int bits;
    SharedSeries series;
  };

  double centre_;
  double radius_;
  std::size_t count_;
  std::vector<Known> known_;
};

/// Radians or e-foldings for each unit of x, at most, between two points.
double fastest_rate(double a, double low, double high);

}  // namespace besselia::reference::detail
