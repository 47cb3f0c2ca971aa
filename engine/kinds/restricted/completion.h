// The test that decides a join: whether a prefix, followed by a mirrored half, covers all of 0 .. 2 top.
#pragma once

#include <algorithm>
#include <array>
#include <cstdint>

#include "engine/basis/goal.h"
#include "engine/support/bit_set.h"

namespace postage {

// The start of a basis, up to where a mirrored half takes over.
struct LowPart {
  BasisView elements;
  BitView sums;  // a bit set, which may end before the greatest

  [[nodiscard]] int last() const { return elements.back(); }
};

class Completion {
 public:
  // Needs a top within reach of two prefixes.
  Completion(const LowPart& low, int top) : low_(low), top_(top) { std::ranges::copy(low.elements, basis_.begin()); }

  bool isRestrictedWith(BasisView half) {
    const int words = 2 * top_ / 64 + 1;
    Bits members{};
    Bits sums{};
    size_ = low_.elements.size();
    for (int i = lengthOf(half); i >= 0; --i) basis_[size_++] = top_ - half[i];
    for (const int element : basis()) setBit(members, element);
    // A prefix keeps only its lower sums, so a long one has them made again.
    const bool hasAllSums = 2 * low_.last() < 64 * std::ssize(low_.sums);
    if (hasAllSums) std::ranges::copy(low_.sums, sums.begin());
    for (const int element : basis().subspan(hasAllSums ? low_.elements.size() : 0)) {
      orShifted(BitSpan(sums).first(words), members, element);
    }
    sums[words - 1] |= ~std::uint64_t{1} << 2 * top_ % 64;
    return std::all_of(sums.begin(), sums.begin() + words, [](std::uint64_t word) { return ~word == 0; });
  }

  // The one tested last.
  [[nodiscard]] BasisView basis() const { return {basis_.data(), size_}; }

 private:
  // The top is at most two first gaps, and the sums go twice as far.
  using Bits = std::array<std::uint64_t, 4 * pairCount(kMaxPrefixLength) / 64 + 1>;

  LowPart low_;
  int top_;
  std::array<int, 2UL * (kMaxPrefixLength + 1)> basis_{};
  std::size_t size_ = 0;
};

}  // namespace postage
