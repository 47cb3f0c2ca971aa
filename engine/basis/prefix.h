// An admissible prefix with its sumset as a bit set: the node of the search tree above the vector kernel.
#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cstdint>

#include "engine/basis/goal.h"
#include "engine/support/interval.h"

namespace postage {

class Prefix {
 public:
  static constexpr int kWords = 6;
  static_assert(pairCount(kMaxPrefixLength) < 64 * kWords, "the first gap must fall inside the bit set");
  // A longer preamble could in theory pass it. Its start, at most greatestStartOf(step), could not.
  using Bits = std::array<std::uint64_t, kWords>;

  Prefix() = default;
  explicit Prefix(BasisView admissible) {
    for (const int element : admissible.subspan(1)) append(element);
  }

  [[nodiscard]] int length() const { return length_; }
  [[nodiscard]] int last() const { return elements_[length_]; }
  [[nodiscard]] BasisView elements() const { return {elements_.data(), static_cast<std::size_t>(length_) + 1}; }
  [[nodiscard]] Basis toBasis() const { return {elements_.begin(), elements_.begin() + length_ + 1}; }
  [[nodiscard]] const Bits& members() const { return members_; }
  [[nodiscard]] const Bits& sums() const { return sums_; }

  [[nodiscard]] bool hasSum(int value) const {
    return value < 64 * kWords && (sums_[value / 64] >> value % 64 & 1) != 0;
  }

  [[nodiscard]] int firstGap() const {
    int word = 0;
    while (word + 1 < kWords && ~sums_[word] == 0) ++word;
    return 64 * word + std::countr_one(sums_[word]);
  }

  [[nodiscard]] int gapsUpTo(int value) const {
    int gaps = value + 1;
    for (int word = 0; word < kWords && 64 * word <= value; ++word) {
      gaps -= std::popcount(sums_[word] << std::max(0, 64 * word + 63 - value));
    }
    return gaps;
  }

  [[nodiscard]] Prefix extendedBy(int element) const {
    Prefix child = *this;
    child.append(element);
    return child;
  }

  // The elements that may come next: from the element-wise bound to the first gap (the paper's Lemma 2).
  [[nodiscard]] Interval nextElements(const Goal& goal) const {
    return {std::max(last() + 1, goal.minElement[length_ + 1]), firstGap()};
  }

  // Meets its range bound, and in a preamble its last element has a new remainder.
  [[nodiscard]] bool isAllowedBy(const Goal& goal) const {
    const int step = goal.preambles.step;
    for (int j = 0; j < length_ && length_ < step; ++j) {
      if ((last() - elements_[j]) % step == 0) return false;
    }
    return firstGap() > goal.minRange[length_];
  }

  // Calls visit(child) for each admissible child that meets the bounds of its own length, in increasing order.
  template <typename Visit>
  void forEachChild(const Goal& goal, const Visit& visit) const {
    for (const int next : nextElements(goal)) {
      const Prefix child = extendedBy(next);
      if (child.isAllowedBy(goal)) visit(child);
    }
  }

 private:
  void append(int element) {
    elements_[++length_] = element;
    const int words = element / 64;
    const int shift = element % 64;
    members_[words] |= std::uint64_t{1} << shift;
    std::uint64_t carry = 0;
    for (int word = 0; word + words < kWords; ++word) {
      sums_[word + words] |= members_[word] << shift | carry;
      carry = members_[word] >> 1 >> (63 - shift);
    }
  }

  Bits members_{1};
  Bits sums_{1};
  std::array<int, kMaxStep + 1> elements_{};
  int length_ = 0;
};

// Challis's gaps test. Going from length j to length i adds pairCount(i) - pairCount(j) sums, and each closes at most
// one gap, so a prefix with more gaps than that up to minRange[i] has no descendant that meets the bound.
inline bool passesGapsTest(const Prefix& prefix, const Goal& goal, int boundedLength) {
  return prefix.gapsUpTo(goal.minRange[boundedLength]) <= pairCount(boundedLength) - pairCount(prefix.length());
}

}  // namespace postage
