// The error of an answer: its distance from the true value over the local amplitude M, formed in
// ball arithmetic. docs/references.md defines M.
#pragma once

#include "besselia/validation/subject.hpp"

namespace besselia::validation::detail {

/// The true values at a point.
class Truth {
 public:
  Truth(Point point, reference::Values values);

  [[nodiscard]] Point point() const { return point_; }
  [[nodiscard]] bool is_known() const { return values_.outcome == reference::Outcome::reached; }
  [[nodiscard]] Ball value(Convention convention, std::size_t function) const;
  /// |f|/M: 1 where there are no zeros, and small near one.
  [[nodiscard]] double share(std::size_t function) const { return share_[function]; }
  [[nodiscard]] const reference::Values& values() const { return values_; }

 private:
  Point point_;
  reference::Values values_;
  std::array<double, 4> share_{1, 1, 1, 1};
};

/// Runs of points with the same a are evaluated as rows.
std::vector<Truth> truths_at(std::span<const Point> points, const reference::Request& request);

/// Ordered by gravity.
enum class Finding : std::uint8_t { excused, measured, unknown, flagged, failed };

struct Measurement {
  Finding finding = Finding::excused;
  Fault fault = Fault::none;
  double error = 0;  ///< Infinite if failed.
  double slack = 0;  ///< The true error is within this of `error`.
};

/// Values that the subject does not offer come back excused.
std::array<Measurement, 4> measure(const Answer& answer, const Truth& truth, Convention convention,
                                   const SubjectTraits& subject);

/// |value − true|/M for a finite value, and infinity otherwise.
double error_of(const Ball& value, const Ball& true_value, double share);

/// |x·(K·L′ − K′·L) − 1|
double wronskian_residual(const Quartet& values, double x);

/// The accuracy that a reference needs to judge a type.
int reference_bits(const NumberFormat& format);

}  // namespace besselia::validation::detail
