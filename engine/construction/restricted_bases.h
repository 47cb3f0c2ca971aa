// The extremal restricted bases for three and more stamps that this program's searches have found.
#pragma once

#include <optional>

#include "engine/basis/basis.h"

namespace postage {

// From restricted_bases.csv. docs/results has all the bases of each search.
std::optional<Basis> settledRestrictedBasis(int stamps, int length);

// With the step put in `count` times after the element at `at`. The later elements move up.
Basis withSteps(BasisView basis, int at, int step, int count);

// One element more: the longest step that keeps the basis restricted,
// among those up to twice the longest that it has. Failing that, it is 0, 1, 2, ...
Basis withOneMoreStep(int stamps, BasisView restricted);

}  // namespace postage
