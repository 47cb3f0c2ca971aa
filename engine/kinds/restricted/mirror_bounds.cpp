#include "engine/kinds/restricted/mirror_bounds.h"

#include <algorithm>

#include "engine/basis/published_stamps.h"

namespace postage {

std::optional<int> MirrorBounds::knownRange(int length) const {
  const auto value = given_.find(length);
  return value == given_.end() ? publishedRange(stamps_, length) : value->second;
}

std::optional<int> MirrorBounds::greatestElement(int j) const {
  if (j == 0) return 0;
  const std::optional<int> range = knownRange(j - 1);
  return range ? std::optional(*range + 1) : std::nullopt;
}

std::optional<int> MirrorBounds::leastElement(int length, int range, int j) const {
  const std::optional<int> mirrored = greatestElement(length - j);
  return mirrored ? std::optional(range / stamps_ - *mirrored) : std::nullopt;
}

std::int64_t MirrorBounds::greatestRange(int length) const {
  // a_k = a_j + b_(k - j) for the mirror image B. Without a known range, count the sums.
  const auto atMost = [&](int j) -> std::int64_t {
    const std::optional<int> element = greatestElement(j);
    return element ? *element : std::int64_t{rangeCeilingOf(stamps_, j - 1)} + 1;
  };
  return stamps_ * (atMost(length / 2) + atMost(length - length / 2));
}

int MirrorBounds::lastKnownLength() const {
  return std::max(lastPublishedLength(stamps_), given_.empty() ? 0 : given_.rbegin()->first);
}

// Half, but long enough to hold the element that the last known range bounds, so that the weights can look past.
int MirrorBounds::halfLength(int length) const { return std::max(length / 2, length - 1 - lastKnownLength()); }

Goal MirrorBounds::goalFor(int length, int range, int prefixLength) const {
  Goal goal = Goal::unbounded(prefixLength);
  goal.stamps = stamps_;
  // No restricted basis has such a range. A bound that not even {0} meets says so without a search.
  if (range % stamps_ != 0) goal.minRange[0] = 1;
  for (int j = 0; j <= goal.length && range % stamps_ == 0; ++j) {
    goal.minElement[j] = std::max(0, leastElement(length, range, j).value_or(0));
    goal.minRange[j] = std::max(0, leastElement(length, range, j + 1).value_or(0) - 1);
  }
  return goal;
}

Assumptions MirrorBounds::assumptionsUpTo(int lastBounded, int length, int range) const {
  Assumptions assumptions = given_;
  const auto assume = [&](int index) {
    if (const std::optional<int> known = knownRange(index); known && index > 0) assumptions[index] = *known;
  };
  for (int j = 0; j <= lastBounded; ++j) {
    if (leastElement(length, range, j).value_or(0) > 0) assume(length - j - 1);
  }
  assume(length / 2 - 1);
  assume(length - length / 2 - 1);
  return assumptions;
}

}  // namespace postage
