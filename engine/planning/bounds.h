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

// Greatest ranges, by length: those that a result rests on, or those that the user gives in place of published ones.
using Assumptions = std::map<int, int>;

std::optional<int> elementUpperBound(int j, const Assumptions& given = {});
std::optional<int> elementLowerBound(int length, int range, int j, const Assumptions& given = {});

// No restricted basis of this length has a greater range.
int restrictedUpperBound(int length, const Assumptions& given = {});

// The prefixes of about half the length that a restricted basis of this range, or of any greater one, can start with.
// For an odd range there are none.
Goal restrictedGoal(int length, int range, const Assumptions& given = {});

// The same bounds, for prefixes of any length under the basis's.
Goal restrictedBounds(int length, int range, int prefixLength, const Assumptions& given);

// The two middle elements of a basis, or the middle one twice, less its last element. The mirror image has the opposite
// lean, so one of the two has none below 0: that is the better half of the pair.
inline int leanOf(BasisView basis) { return basis[lengthOf(basis) / 2] + basis[basis.size() / 2] - basis.back(); }

// As restrictedGoal, for the bases that lean by 0 or more.
Goal oneSidedGoal(int length, int range, const Assumptions& given = {});
// Its bound on the ends of prefixes of the given length. 0 for none.
int minEndsSumOf(int length, int range, int prefixLength);

// Past this length the prefixes would be too long for the kernels.
int longestRestrictedLength(const Assumptions& given);

// The values that restrictedGoal and restrictedUpperBound use, and all that are given.
Assumptions restrictedAssumptions(int length, int range, const Assumptions& given = {});
// A one-sided search also extends its prefixes under the bounds of the greater lengths.
Assumptions oneSidedAssumptions(int length, int range, const Assumptions& given = {});

}  // namespace postage
