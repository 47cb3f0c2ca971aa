// The paper's bounds for a restricted basis of length k and range n = 2 a_k, from the published values of n2:
//
//   a_j <= n2(j - 1) + 1                       Theorem 3
//   a_j >= a_k - n2(k - j - 1) - 1             Theorem 4: Theorem 3 for the mirror image, which is restricted too
//   range of A_j >= a_k - n2(k - j - 2) - 2    Corollary 5
//
// Where n2 is neither published nor given there is no bound; n2* never stands in for it.
#pragma once

#include <map>
#include <optional>

#include "engine/basis/goal.h"

namespace postage {

// Values of n2, by length: those that a result rests on, or those that the user gives in place of published ones.
using Assumptions = std::map<int, int>;

std::optional<int> elementUpperBound(int j, const Assumptions& given = {});
std::optional<int> elementLowerBound(int length, int range, int j, const Assumptions& given = {});

// No restricted basis of this length has a greater range.
int restrictedUpperBound(int length, const Assumptions& given = {});

// The prefixes of about half the length that a restricted basis of this range, or of any greater one, can start with.
// For an odd range there are none.
Goal restrictedGoal(int length, int range, const Assumptions& given = {});

// Past this length the prefixes would be too long for the kernels.
int longestRestrictedLength(const Assumptions& given);

// The values that restrictedGoal and restrictedUpperBound use, and all that are given.
Assumptions restrictedAssumptions(int length, int range, const Assumptions& given = {});

}  // namespace postage
