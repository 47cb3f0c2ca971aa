// A set of 128 values in two machine words.
#pragma once

#include <bit>
#include <cstdint>

namespace postage {

__extension__ using WideBits = unsigned __int128;
constexpr int kWideBits = 128;

constexpr WideBits wideBit(int index) { return index < kWideBits ? WideBits{1} << index : 0; }
constexpr WideBits bitsBelow(int end) { return wideBit(end) - 1; }

constexpr WideBits multiplesOf(int step) {
  WideBits bits = 0;
  for (int index = 0; index < kWideBits; index += step) bits |= wideBit(index);
  return bits;
}

constexpr std::uint64_t lowWordOf(WideBits bits) { return static_cast<std::uint64_t>(bits); }
constexpr std::uint64_t highWordOf(WideBits bits) { return static_cast<std::uint64_t>(bits >> 64); }

// 128 for none.
constexpr int lowestBitOf(WideBits bits) {
  return lowWordOf(bits) != 0 ? std::countr_zero(lowWordOf(bits)) : 64 + std::countr_zero(highWordOf(bits));
}
constexpr int bitWidthOf(WideBits bits) {
  return highWordOf(bits) != 0 ? kWideBits - std::countl_zero(highWordOf(bits))
                               : 64 - std::countl_zero(lowWordOf(bits));
}
constexpr int countOf(WideBits bits) { return std::popcount(lowWordOf(bits)) + std::popcount(highWordOf(bits)); }

}  // namespace postage
