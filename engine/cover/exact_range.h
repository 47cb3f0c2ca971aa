// A restricted basis of a given length and range. Neither is monotone in the other.
#pragma once

#include <optional>

#include "engine/construction/recipes.h"
#include "engine/search/scheduler.h"

namespace postage {

// From two preambles whose starts add up as needed, or from a mirrored basis drawn in. It may come out shorter.
std::optional<KnownBasis> constructExactly(int length, int range);

// An exhaustive search in memory, which stops at its first basis.
std::optional<KnownBasis> searchExactly(int length, int range, Workforce workforce, int stamps = 2);

}  // namespace postage
