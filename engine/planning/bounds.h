// The paper's bounds for a restricted basis of length k and range n = 2 a_k, from the published values of n2:
//
//   a_j <= n2(j - 1) + 1                       Theorem 3
//   a_j >= a_k - n2(k - j - 1) - 1             Theorem 4: Theorem 3 for the mirror image, which is restricted too
//   range of A_j >= a_k - n2(k - j - 2) - 2    Corollary 5
//
// Where n2 is not published there is no bound; n2* never stands in for it.
#pragma once

#include <map>
#include <optional>

#include "engine/basis/goal.h"

namespace postage {

// The published values of n2 that a result rests on, by length.
using Assumptions = std::map<int, int>;

std::optional<int> elementUpperBound(int j);
std::optional<int> elementLowerBound(int length, int range, int j);

// No restricted basis of this length has a greater range.
int restrictedUpperBound(int length);

// The prefixes of about half the length that a restricted basis of this range, or of any greater one, can start with.
// For an odd range there are none.
Goal restrictedGoal(int length, int range);

// The values that restrictedGoal and restrictedUpperBound use.
Assumptions restrictedAssumptions(int length, int range);

}  // namespace postage
