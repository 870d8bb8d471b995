// The phrases that findings and reports share.
#pragma once

#include "besselia/validation/results.hpp"

namespace besselia::validation {

/// "D1, D2 and D3"
std::string listed(const std::vector<std::string>& names);

/// "1 point", "195,227 points"
std::string counted(std::uint64_t count, std::string_view one, std::string_view many);

/// 0.00074 as "7.4e-4", and 1050 as "1050" however few the digits.
std::string rounded_text(double value, int digits);

/// "scaled Kp", or "Jp" in a family that has no scalings.
std::string value_name(const WorstPoint& at, const Summary& summary);

/// "S" as "the power series".
std::string method_in_words(std::string_view abbreviation);

/// "2 < |a| ≤ 4", rounded outwards, with only the ends that `shown` marks.
std::string extent_text(std::string_view variable, const Extent& extent,
                        Edges shown = {true, true});

/// What sets a fault apart from the right answers: its scalings, its sign, and its edges. Empty if
/// nothing does.
std::string edges_of(const FoundFault& fault, const Summary& summary);

/// "1e-6 ≤ x ≤ 2 and 0 ≤ a ≤ 5", rounded inwards.
std::string sides_of(const SafeRectangle& safe);

}  // namespace besselia::validation
