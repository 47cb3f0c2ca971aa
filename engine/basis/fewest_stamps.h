// The sums of any number of stamps, as a table of the fewest stamps that make each value. A gap has one more than may
// be used.
#pragma once

#include <algorithm>
#include <cstdint>
#include <cstring>
#include <span>
#include <vector>

#include "engine/basis/basis.h"

namespace postage {

// The limits of a search. With these a table's entries fit a byte, and a table takes 10 MB at most.
constexpr int kMaxSearchedStamps = 250;
constexpr int kMaxSearchedRange = 10'000'000;

using FewestStamps = std::vector<std::uint8_t>;

// The table for one more element, which is the greatest. Each stretch of that many values needs only the one before.
template <typename Count>
void addStamp(std::span<Count> table, int element, int stamps) {
  const auto end = static_cast<int>(std::min<std::int64_t>(std::ssize(table), std::int64_t{stamps} * element + 1));
  for (int start = element; start < end; start += element) {
    const Count* __restrict before = &table[start - element];
    Count* __restrict stretch = &table[start];
    for (int i = 0, count = std::min(element, end - start); i < count; ++i)
      stretch[i] = std::min<Count>(stretch[i], before[i] + 1);
  }
}

// For the values under `size`.
void fillFewestStamps(BasisView basis, int stamps, int size, FewestStamps& table);

// The table's size, if there is none.
inline int firstGapFrom(int from, std::span<const std::uint8_t> table, int stamps) {
  const auto* gap = static_cast<const std::uint8_t*>(std::memchr(table.data() + from, stamps + 1, table.size() - from));
  return static_cast<int>(gap == nullptr ? table.size() : gap - table.data());
}

// Its time grows with the result, so it is quick for a basis that fails early. Needs at most kMaxSearchedStamps.
int firstGapWith(int stamps, BasisView basis);

// The limits of what is worked out at once: the range, and the entries of the table that the elements go over in all.
constexpr int kMaxComputedRange = 100'000'000;
constexpr std::int64_t kMaxComputedSteps = 5'000'000'000;

// For any number of stamps. Empty past those limits. A range that the basis is known to reach saves time.
std::optional<int> rangeWithinLimits(int stamps, BasisView basis, std::int64_t known);

inline bool isRestrictedWith(int stamps, BasisView basis) {
  return firstGapWith(stamps, basis) > std::int64_t{stamps} * basis.back();
}

}  // namespace postage
