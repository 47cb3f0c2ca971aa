// From the stored prefixes to the bases.
#pragma once

#include <functional>
#include <optional>

#include "engine/kernel/kernel.h"
#include "engine/planning/plan.h"

namespace postage {

using BasisVisitor = std::function<void(BasisView)>;
// Goes through all the prefixes of a finished search in lexicographic order, each time it is called.
using PrefixSource = std::function<void(const BasisVisitor&)>;

// Reports the bases that the plan's problem asks for, in no fixed order, and returns their range if there are any.
std::optional<int> joinPrefixes(const Plan& plan, const PrefixSource& prefixes, const BasisVisitor& onBasis,
                                const StopFlag& stop);

}  // namespace postage
