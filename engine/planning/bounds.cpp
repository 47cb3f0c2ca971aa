#include "engine/planning/bounds.h"

#include <algorithm>

#include "engine/basis/published.h"

namespace postage {
namespace {

// Half, but long enough to hold the element that the bound on n2(24) applies to, so that the weights can look past.
int halfLength(int length) { return std::max(length / 2, length - 1 - kLastPublishedN2); }

}  // namespace

std::optional<int> elementUpperBound(int j) {
  if (j == 0) return 0;
  const std::optional<int> n2 = publishedN2(j - 1);
  return n2 ? std::optional(*n2 + 1) : std::nullopt;
}

std::optional<int> elementLowerBound(int length, int range, int j) {
  const std::optional<int> mirrored = elementUpperBound(length - j);
  return mirrored ? std::optional(range / 2 - *mirrored) : std::nullopt;
}

int restrictedUpperBound(int length) {
  // a_k = a_j + b_(k - j) for the mirror image B. Without a published value, count the pairs.
  const auto atMost = [](int j) { return elementUpperBound(j).value_or(pairCount(j - 1)); };
  return 2 * (atMost(length / 2) + atMost(length - length / 2));
}

Goal restrictedGoal(int length, int range) {
  Goal goal = Goal::unbounded(halfLength(length));
  // No restricted basis has an odd range. A bound that not even {0} meets says so without a search.
  if (range % 2 != 0) goal.minRange[0] = 1;
  for (int j = 0; j <= goal.length && range % 2 == 0; ++j) {
    goal.minElement[j] = std::max(0, elementLowerBound(length, range, j).value_or(0));
    goal.minRange[j] = std::max(0, elementLowerBound(length, range, j + 1).value_or(0) - 1);
  }
  return goal;
}

Assumptions restrictedAssumptions(int length, int range) {
  Assumptions assumptions;
  const auto assume = [&](int index) {
    if (const std::optional<int> n2 = publishedN2(index); n2 && index > 0) assumptions[index] = *n2;
  };
  for (int j = 0; j <= halfLength(length) + 1; ++j) {
    if (elementLowerBound(length, range, j).value_or(0) > 0) assume(length - j - 1);
  }
  assume(length / 2 - 1);
  assume(length - length / 2 - 1);
  return assumptions;
}

}  // namespace postage
