// What the proof takes for granted about core/, as far as it can be checked. Each stops the proof
// with a reason.
#pragma once

#include "besselia/types.hpp"

namespace besselia::proof::detail {

/// The contracts and remainders were derived for the sources that proof/reviewed.txt lists.
void require_reviewed_sources();

/// The generated tables that a method reads hold the doubles nearest to the true values.
void require_true_tables(Method method);

}  // namespace besselia::proof::detail
