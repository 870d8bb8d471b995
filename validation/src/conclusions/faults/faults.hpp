// What a porter is told: each fault apart, and where the port is safe to use.
#pragma once

#include "../../sampling/random.hpp"
#include "../conclusions.hpp"
#include "grouping.hpp"

namespace besselia::validation::detail {

/// Whether any point may be asked, and the first subject is a port that has given a wrong answer.
bool is_open_to_study(const Layout& layout, const Tally& tally);

/// Measures further points, which count as the hunt's, and returns their log. Without the time for
/// them it asks and returns nothing.
std::optional<std::vector<PointLog>> measure_further(const Layout& layout,
                                                     std::vector<Point> points, Tally& tally);

/// Even in the value, or in its logarithm.
double drawn_from(const Extent& extent, bool is_logarithmic, Random& random);

/// Samples in and around each fault, to find its edges.
void take_close_ups(const Layout& layout, Tally& tally);

/// The largest rectangle that is left when each candidate has been tested, and shrunk if it failed.
std::optional<SafeRectangle> find_safe_rectangle(const Layout& layout, Tally& tally);

/// Groups, bounds and diagnoses the wrong answers of a log. Those that spoil the most ordinary use
/// come first.
std::vector<FoundFault> find_faults(const Layout& layout, std::size_t subject,
                                    const std::vector<PointLog>& log);

/// Their causes, in the same order.
std::vector<Diagnosis> diagnoses_of(std::vector<FoundFault> faults);

/// A port's whole log. Of our own subjects, only a subsample of the wrong answers is kept.
std::vector<PointLog> log_of(const Layout& layout, const Tally& tally, std::size_t subject);

}  // namespace besselia::validation::detail
