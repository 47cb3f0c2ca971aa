// The lane operations that the pair search uses, with the width and the masks of AVX-512, in plain C++.
#pragma once

#include <algorithm>
#include <bit>
#include <cstdint>
#include <cstring>

namespace postage::lanes::emulated {

constexpr int kLanes = 64;

struct Bytes {
  std::uint8_t lanes[kLanes];
};
using Mask = std::uint64_t;

template <typename Operation>
Bytes byLane(const Bytes& a, const Bytes& b, const Operation& operation) {
  Bytes result;
  for (int i = 0; i < kLanes; ++i) result.lanes[i] = operation(a.lanes[i], b.lanes[i]);
  return result;
}

inline Bytes splat(int value) {
  Bytes result;
  std::memset(result.lanes, value, kLanes);
  return result;
}
inline Bytes load(const std::uint8_t* from) {
  Bytes result;
  std::memcpy(result.lanes, from, kLanes);
  return result;
}
inline void store(std::uint8_t* to, const Bytes& a) { std::memcpy(to, a.lanes, kLanes); }

inline Bytes operator+(const Bytes& a, const Bytes& b) {
  return byLane(a, b, [](int x, int y) { return x + y; });
}
inline Bytes operator&(const Bytes& a, const Bytes& b) {
  return byLane(a, b, [](int x, int y) { return x & y; });
}
inline Bytes operator|(const Bytes& a, const Bytes& b) {
  return byLane(a, b, [](int x, int y) { return x | y; });
}
inline Bytes without(const Bytes& a, const Bytes& b) {
  return byLane(a, b, [](int x, int y) { return x & ~y; });
}
inline Bytes min(const Bytes& a, const Bytes& b) {
  return byLane(a, b, [](int x, int y) { return x < y ? x : y; });
}
inline Bytes max(const Bytes& a, const Bytes& b) {
  return byLane(a, b, [](int x, int y) { return x > y ? x : y; });
}
inline Bytes addSaturated(const Bytes& a, const Bytes& b) { return a + min(b, without(splat(255), a)); }
inline Bytes subtractSaturated(const Bytes& a, const Bytes& b) {
  return byLane(a, b, [](int x, int y) { return x > y ? x - y : 0; });
}

inline Bytes highNibble(const Bytes& a) {
  return byLane(a, a, [](int x, int) { return x >> 4; });
}
inline Bytes lookupNibble(const std::uint8_t* table, const Bytes& a) {
  return byLane(a, a, [&](int x, int) { return table[x & 15]; });
}
inline Bytes trailingZeros(const Bytes& a) {
  return byLane(a, a, [](std::uint8_t x, int) { return std::countr_zero(x); });
}
inline int smallestLane(const Bytes& a) { return std::ranges::min(a.lanes); }

inline Mask equal(const Bytes& a, const Bytes& b) {
  Mask mask = 0;
  for (int i = 0; i < kLanes; ++i) mask |= Mask{a.lanes[i] == b.lanes[i]} << i;
  return mask;
}
inline Mask atLeast(const Bytes& a, const Bytes& b) { return equal(max(a, b), a); }
inline Bytes select(Mask mask, const Bytes& chosen, Bytes other) {
  for (int i = 0; i < kLanes; ++i) {
    if ((mask >> i & 1) != 0) other.lanes[i] = chosen.lanes[i];
  }
  return other;
}
inline std::uint64_t bitsOf(Mask mask) { return mask; }

}  // namespace postage::lanes::emulated
