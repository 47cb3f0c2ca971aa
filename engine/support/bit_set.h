// Sets of small numbers, as words of bits.
#pragma once

#include <bit>
#include <cstdint>
#include <span>

namespace postage {

using BitSpan = std::span<std::uint64_t>;
using BitView = std::span<const std::uint64_t>;

inline void setBit(BitSpan bits, int value) { bits[value / 64] |= std::uint64_t{1} << value % 64; }

inline bool hasBit(BitView bits, int value) {
  return value < 64 * std::ssize(bits) && (bits[value / 64] >> value % 64 & 1) != 0;
}

// The end of the words, if there is none.
inline int firstGapIn(BitView bits) {
  int word = 0;
  while (word + 1 < std::ssize(bits) && ~bits[word] == 0) ++word;
  return 64 * word + std::countr_one(bits[word]);
}

// Adds `from` + shift to `into`, as far as that goes. `from` is no shorter, and is another set.
[[gnu::always_inline]] inline void orShifted(BitSpan into, BitView from, int shift) {
  const std::size_t words = shift / 64;
  const int bits = shift % 64;
  std::uint64_t carry = 0;
  for (std::size_t word = 0; word + words < into.size(); ++word) {
    into[word + words] |= from[word] << bits | carry;
    carry = from[word] >> 1 >> (63 - bits);
  }
}

}  // namespace postage
