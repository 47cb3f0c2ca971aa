// The bounds for two stamps, as the installed header has them, and those of a one-sided search.
#include "engine/planning/bounds.h"

#include <algorithm>

#include "engine/kinds/restricted/mirror_bounds.h"

namespace postage {

std::optional<int> elementUpperBound(int j, const Assumptions& given) { return MirrorBounds(given).greatestElement(j); }

std::optional<int> elementLowerBound(int length, int range, int j, const Assumptions& given) {
  return MirrorBounds(given).leastElement(length, range, j);
}

int restrictedUpperBound(int length, const Assumptions& given) {
  return static_cast<int>(MirrorBounds(given).greatestRange(length));
}

Goal restrictedBounds(int length, int range, int prefixLength, const Assumptions& given) {
  return MirrorBounds(given).goalFor(length, range, prefixLength);
}

Goal restrictedGoal(int length, int range, const Assumptions& given) {
  return restrictedGoalOf({.length = length, .given = given}, range);
}

// If a prefix ends in the lower of two middle elements, the upper one is at most its first gap.
int minEndsSumOf(int length, int range, int prefixLength) { return length == 2 * prefixLength + 1 ? range / 2 : 0; }

Goal oneSidedGoal(int length, int range, const Assumptions& given) {
  Goal goal = restrictedGoal(length, range, given);
  goal.minEndsSum = minEndsSumOf(length, range, goal.length);
  if (range % 2 != 0) return goal;
  const int top = range / 2;
  // The upper middle element is at least half the top, and more than that if there is a lower one.
  const int middle = length - length / 2;
  const int leastMiddle = (top + 1 + length % 2) / 2;
  goal.minRange[middle - 1] = std::max(goal.minRange[middle - 1], leastMiddle - 1);
  if (middle <= goal.length) goal.minElement[middle] = std::max(goal.minElement[middle], leastMiddle);
  return goal;
}

int longestRestrictedLength(const Assumptions& given) {
  return kMaxPrefixLength + 1 + std::min(MirrorBounds(given).lastKnownLength(), kMaxPrefixLength);
}

Assumptions restrictedAssumptions(int length, int range, const Assumptions& given) {
  return assumptionsOf({.length = length, .given = given}, range);
}

Assumptions oneSidedAssumptions(int length, int range, const Assumptions& given) {
  return assumptionsOf({.length = length, .given = given, .oneSided = true}, range);
}

}  // namespace postage
