// The formulas that the proof is about, as forms. They are those of docs/methods.md, for the
// current side of x = a. Whatever the code computes is held against them on every path.
#pragma once

#include <array>

#include "../engine/tracked_lanes.hpp"
#include "besselia/types.hpp"

namespace besselia::proof::detail::formula {

using Four = std::array<Form, 4>;

/// Stops the proof unless a number's ideal value is that formula.
void require(const Tracked& number, const Form& form);
void require(const std::array<Tracked, 4>& numbers, const Four& forms);

/// A number that is known to be one of the true quantities below.
using detail::named;
std::array<Tracked, 4> named(std::array<Tracked, 4> numbers, const Four& forms);

Form a();
Form x();
Form sigma();  ///< a² − x²
Form s();      ///< √|σ|
Form xi();
Form c_cubed();
Form airy_argument();

// What each remainder turns its finite sums into.
Four debye_sums();
Four series_sums();  ///< f and g, plain and then weighted
Four uniform_sums();
Form gamma_phase_over_order();
Form gamma_modulus();
Form growth_excess();
std::array<Form, 2> airy(bool is_bi);  ///< With its slope, at `airy_argument`.
Four at_anchor(std::size_t tile);
Four step_from(double node);
/// A solution and its derivative in τ, from its value at a node.
std::array<Form, 2> continued(const Form& at_node);

/// The tile that a path starts from.
struct Anchor {
  std::size_t tile;
  double node;
  double centre;
  double rate;
};

/// What a method may return: K, x·K′, L and L′, and how they are scaled.
struct Values {
  Four values;
  bool is_near_maass = false;
  Form to_maass = {};
};

Values debye();
Values short_series();
Values uniform_airy();
/// By the tabulated step, and by Taylor's series.
std::array<Values, 2> anchors(const Anchor& anchor);

/// K, K′, L and L′ in a scaling, by each of the two ways to ξ.
std::array<Four, 2> in_scaling(const Values& given, Scaling scaling);

}  // namespace besselia::proof::detail::formula
