#include "engine/planning/bounds.h"

#include <algorithm>

#include "engine/basis/published.h"

namespace postage {
namespace {

std::optional<int> n2Of(int length, const Assumptions& given) {
  const auto value = given.find(length);
  return value == given.end() ? publishedN2(length) : value->second;
}

int lastKnownN2(const Assumptions& given) {
  return std::max(kLastPublishedN2, given.empty() ? 0 : given.rbegin()->first);
}

// Half, but long enough to hold the element that the last known n2 bounds, so that the weights can look past.
int halfLength(int length, const Assumptions& given) { return std::max(length / 2, length - 1 - lastKnownN2(given)); }

// Those behind the upper bound, and behind the lower bounds of the elements up to this one.
Assumptions assumptionsUpTo(int lastBounded, int length, int range, const Assumptions& given) {
  Assumptions assumptions = given;
  const auto assume = [&](int index) {
    if (const std::optional<int> n2 = n2Of(index, given); n2 && index > 0) assumptions[index] = *n2;
  };
  for (int j = 0; j <= lastBounded; ++j) {
    if (elementLowerBound(length, range, j, given).value_or(0) > 0) assume(length - j - 1);
  }
  assume(length / 2 - 1);
  assume(length - length / 2 - 1);
  return assumptions;
}

}  // namespace

std::optional<int> elementUpperBound(int j, const Assumptions& given) {
  if (j == 0) return 0;
  const std::optional<int> n2 = n2Of(j - 1, given);
  return n2 ? std::optional(*n2 + 1) : std::nullopt;
}

std::optional<int> elementLowerBound(int length, int range, int j, const Assumptions& given) {
  const std::optional<int> mirrored = elementUpperBound(length - j, given);
  return mirrored ? std::optional(range / 2 - *mirrored) : std::nullopt;
}

int restrictedUpperBound(int length, const Assumptions& given) {
  // a_k = a_j + b_(k - j) for the mirror image B. Without a published value, count the pairs.
  const auto atMost = [&](int j) { return elementUpperBound(j, given).value_or(pairCount(j - 1)); };
  return 2 * (atMost(length / 2) + atMost(length - length / 2));
}

Goal restrictedBounds(int length, int range, int prefixLength, const Assumptions& given) {
  Goal goal = Goal::unbounded(prefixLength);
  // No restricted basis has an odd range. A bound that not even {0} meets says so without a search.
  if (range % 2 != 0) goal.minRange[0] = 1;
  for (int j = 0; j <= goal.length && range % 2 == 0; ++j) {
    goal.minElement[j] = std::max(0, elementLowerBound(length, range, j, given).value_or(0));
    goal.minRange[j] = std::max(0, elementLowerBound(length, range, j + 1, given).value_or(0) - 1);
  }
  return goal;
}

Goal restrictedGoal(int length, int range, const Assumptions& given) {
  return restrictedBounds(length, range, halfLength(length, given), given);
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
  return kMaxPrefixLength + 1 + std::min(lastKnownN2(given), kMaxPrefixLength);
}

Assumptions restrictedAssumptions(int length, int range, const Assumptions& given) {
  return assumptionsUpTo(halfLength(length, given) + 1, length, range, given);
}

Assumptions oneSidedAssumptions(int length, int range, const Assumptions& given) {
  return assumptionsUpTo(length, length, range, given);
}

}  // namespace postage
