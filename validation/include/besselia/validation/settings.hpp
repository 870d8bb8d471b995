// What to sample, and how.
#pragma once

#include <functional>
#include <stdexcept>
#include <string>
#include <vector>

#include "besselia/reference/reference.hpp"
#include "besselia/validation/cancellation.hpp"
#include "besselia/validation/family.hpp"
#include "besselia/validation/plain_text.hpp"
#include "besselia/validation/results.hpp"

namespace besselia::validation {

/// Bad usage or input. The message names the cause and the place.
class InputError : public std::runtime_error {
 public:
  explicit InputError(std::string_view message) : std::runtime_error(printable(message)) {}
};

/// x_min ≤ x ≤ x_max with x > 0, and a_min ≤ a ≤ a_max.
struct Domain {
  /// The name of a user's own rectangle.
  static constexpr std::string_view rectangle_name = "own";
  std::string name;
  double x_min = 0;
  double x_max = 0;
  double a_min = 0;
  double a_max = 0;
  double limit = 0;
  Source source = Source::user;
  double inner = 0;  ///< The side of the next smaller domain. A claim needs points beyond it.

  [[nodiscard]] bool contains(Point point) const {
    return point.x > 0 && point.x >= x_min && point.x <= x_max && point.a >= a_min &&
           point.a <= a_max;
  }
  /// The least and the greatest |a|.
  [[nodiscard]] double least_order() const { return std::max({0.0, a_min, -a_max}); }
  [[nodiscard]] double greatest_order() const { return std::max(-a_min, a_max); }
  [[nodiscard]] double extent() const { return std::max(x_max, greatest_order()); }
  [[nodiscard]] bool is_rectangle() const { return name == rectangle_name; }
  [[nodiscard]] Plane plane() const {
    const bool is_mirrored = a_min == -a_max;
    return {name, {x_min, x_max}, {is_mirrored ? 0 : a_min, a_max}, is_mirrored};
  }
};

/// D1, D2, D3 or D4, in any letter case.
Domain standard_domain(std::string name, const Family& family = *default_family());

struct Settings {
  std::vector<Domain> domains;
  int grid = 512;
  int hunt = 0;  ///< The points that the search may try.
  std::uint64_t seed = 831;
  reference::Route route = reference::Route::automatic;
  std::string scalar = "double";
  int thin = 1;  ///< Only one point in this many is asked.
  FamilyHandle family = default_family();
  /// Whether a port may follow the published plan, so that a report may name that plan's methods.
  bool presumes_plan = true;
};

inline constexpr int largest_grid = 8192;
inline constexpr int largest_hunt = 100'000'000;

/// Called from any thread with the name of a stage and the share of it that is done.
using Progress = std::function<void(std::string_view stage, double share)>;

/// How the owner of a job follows it and stops it.
struct Control {
  Progress progress = {};
  Cancellation cancellation = {};
  std::function<void(const std::string& message)> tell =
      {};  ///< For what should not wait for the report.

  void report(std::string_view stage, double share) const {
    cancellation.check();
    if (progress && !stage.empty()) {
      progress(stage, share);
    }
  }
};

}  // namespace besselia::validation
