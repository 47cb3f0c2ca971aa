// How far the range can get with the next two elements.
//
// An element is at most the first gap before it. So a child's first gap bounds the second new element, and its reach,
// the furthest first gap of any of its own children, bounds the third. Both are only ever overestimated: a value past
// the window counts as covered, and so does one that a sum not followed here might cover.
#pragma once

#include "engine/kernel/lanes/batch.h"

namespace postage::lanes::POSTAGE_LANES {

// The gaps from some value on: bit t of byte b stands for that value + 8 b + t.
using GapWindow = std::array<Bytes, 6>;

// A child's first gap is looked for in this many bytes of its parent's window.
constexpr int kGapSearchBytes = 4;

// The first few own elements of a child. If it has fewer, its last one fills the rest.
using FirstOwn = std::array<Bytes, 3>;

// From each lane's first gap on. Right only in the `wanted` lanes, which must not be none.
inline GapWindow windowOf(const Batch& batch, const Mask& wanted) {
  const Bytes gapPlane = shiftRight(batch.firstGap, 3);
  const int lastPlane = largestLane(onlyIn(wanted, gapPlane));
  std::array<Bytes, GapWindow().size() + 1> planes{};
  for (int plane = smallestLane(gapPlane); plane <= lastPlane; ++plane) {
    const Mask here = equal(gapPlane, splat(plane));
#pragma GCC unroll 8
    for (int b = 0; b < std::ssize(planes); ++b) {
      planes[b] = select(here, plane + b < batch.planeCount ? batch.gaps[plane + b] : splat(255), planes[b]);
    }
  }
  const BitShift shift(batch.firstGap & splat(7));
  GapWindow window;
  for (int b = 0; b < std::ssize(window); ++b) window[b] = shiftedDown(planes[b], planes[b + 1], shift);
  return window;
}

// Closes the gaps, from `start` on, that are sums of the new element `next`.
inline void closeGaps(GapWindow& gaps, const Bytes& start, const Bytes& next, const Trunk& trunk, const FirstOwn& own) {
  // Entry kOffsetLimit + v: the bit of v, or the bits of v and above, in a byte that starts at 0.
  static constexpr auto kBitsAt = [] {
    std::array<std::array<std::uint8_t, 2UL * kOffsetLimit>, 2> bits{};
    for (int v = -kOffsetLimit; v < 8; ++v) {
      bits[0][kOffsetLimit + v] = v < 0 ? 0 : 1 << v;
      bits[1][kOffsetLimit + v] = v < 0 ? 255 : 255 << v;
    }
    return bits;
  }();
  const auto close = [&](const std::uint8_t* table, int stride, const Bytes& index) {
    const TableIndex at(min(index, splat(kOffsetLimit - 1)));
#pragma GCC unroll 8
    for (long b = 0; b < std::ssize(gaps); ++b) gaps[b] = without(gaps[b], lookup(table + stride * b, at));
  };
  close(trunk.membersFrom(0), 8, start - next);
  // A sum below the start wraps round to an index past the window.
  const Bytes shifted = next + splat(trunk.base);
  close(&kBitsAt[0][kOffsetLimit], -8, shifted + own[0] - start);
  close(&kBitsAt[0][kOffsetLimit], -8, shifted + own[1] - start);
  // The sums with the remaining elements may be anywhere from the least of them on.
  close(&kBitsAt[1][kOffsetLimit], -8, max(shifted + own[2], start) - start);
}

// Moves the window up to its first gap, and returns that gap.
inline Bytes moveToFirstGap(GapWindow& gaps, Bytes start) {
#pragma GCC unroll 4
  for (int step = 1; step < kGapSearchBytes; ++step) {
    const Mask closed = isZero(gaps[0]);
    const int lastByte = static_cast<int>(gaps.size()) - step;
    start = select(closed, start + splat(8), start);
#pragma GCC unroll 8
    for (int b = 0; b < lastByte; ++b) gaps[b] = select(closed, gaps[b + 1], gaps[b]);
    gaps[lastByte] = exceptIn(closed, gaps[lastByte]);
  }
  const Bytes bit = trailingZeros(gaps[0]);
  const Bytes firstGap = select(isZero(gaps[0]), splat(kUnbounded), start + bit);
  const BitShift shift(bit & splat(7));
#pragma GCC unroll 4
  for (int b = 0; b < kReachQuads / 2; ++b) gaps[b] = shiftedDown(gaps[b], gaps[b + 1], shift);
  return firstGap;
}

// Follows the elements after `last` that close the first gap, four values at a time, until each has missed a gap.
inline Bytes reachOf(const GapWindow& gaps, const Bytes& firstGap, const Bytes& last, const Trunk& trunk) {
  const TableIndex room(min(firstGap - last, splat(kOffsetLimit - 1)));
  Bytes lowPartners = lookup(trunk.partnersBelow[0].data(), room);
  Bytes highPartners = lookup(trunk.partnersBelow[1].data(), room);
  Bytes beyond = splat(3);
#pragma GCC unroll 8
  for (int quad = 0; quad < kReachQuads; ++quad) {
    const Bytes four = quad % 2 == 0 ? gaps[quad / 2] : highNibble(gaps[quad / 2]);
    lowPartners = lowPartners & lookupNibble(&trunk.partnersClosing[0][16UL * quad], four);
    highPartners = highPartners & lookupNibble(&trunk.partnersClosing[1][16UL * quad], four);
    beyond =
        select(isZero(lowPartners | highPartners), beyond, splat(quad + 1 < kReachQuads ? 4 * quad + 7 : kUnbounded));
  }
  return addSaturated(firstGap, beyond);
}

}  // namespace postage::lanes::POSTAGE_LANES
