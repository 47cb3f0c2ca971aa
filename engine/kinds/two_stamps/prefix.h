// An admissible prefix with its sumset as a bit set: the node of the search tree above the vector kernel.
#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cstdint>

#include "engine/basis/goal.h"
#include "engine/support/interval.h"

namespace postage {

// Adds an element to a bit set, and its sums to another. Sums past the end are left out.
template <std::size_t Words>
void addElement(int element, std::array<std::uint64_t, Words>& members, std::array<std::uint64_t, Words>& sums) {
  const std::size_t words = element / 64;
  const int shift = element % 64;
  members[words] |= std::uint64_t{1} << shift;
  std::uint64_t carry = 0;
  for (std::size_t word = 0; word + words < Words; ++word) {
    sums[word + words] |= members[word] << shift | carry;
    carry = members[word] >> 1 >> (63 - shift);
  }
}

inline bool hasBit(std::span<const std::uint64_t> bits, int value) {
  return value < 64 * std::ssize(bits) && (bits[value / 64] >> value % 64 & 1) != 0;
}

inline int firstGapIn(std::span<const std::uint64_t> sums) {
  int word = 0;
  while (word + 1 < std::ssize(sums) && ~sums[word] == 0) ++word;
  return 64 * word + std::countr_one(sums[word]);
}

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

  [[nodiscard]] bool hasSum(int value) const { return hasBit(sums_, value); }
  [[nodiscard]] int firstGap() const { return firstGapIn(sums_); }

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
    return firstGap() > goal.minRangeEndingIn(length_, last());
  }

  // Calls visit(child) for each admissible child that meets the bounds of its own length, in increasing order.
  template <typename Visit>
  void forEachChild(const Goal& goal, const Visit& visit) const {
    for (const int next : nextElements(goal)) {
      const Prefix child = extendedBy(next);
      if (child.isAllowedBy(goal)) visit(child);
    }
  }

  // The same for the descendants of the given length.
  template <typename Visit>
  void forEachDescendant(const Goal& goal, int length, const Visit& visit) const {
    if (length_ == length) return visit(*this);
    forEachChild(goal, [&](const Prefix& child) { child.forEachDescendant(goal, length, visit); });
  }

 private:
  void append(int element) {
    elements_[++length_] = element;
    addElement(element, members_, sums_);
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
