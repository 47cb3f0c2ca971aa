// How far the range can get with the next two elements.
//
// An element is at most the first gap before it. So a child's first gap bounds the second new element, and its reach,
// the furthest first gap of any of its own children, bounds the third. Both are only ever overestimated: a value past
// the window, or one that a sum with an own element might cover, counts as covered.
#pragma once

#include "engine/lanes/batch.h"

namespace postage::lanes::POSTAGE_LANES {

// The gaps from a lane's first one on: bit t of byte b is firstGap + 8 b + t.
using GapWindow = std::array<Bytes, 5>;

// Right only in the `wanted` lanes, which must not be none.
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

struct Outlook {
  Bytes firstGap;
  Bytes reach;
};

// For the children that add `next` to the lanes `parent`.
inline Outlook lookAhead(const Trunk& trunk, const GapWindow& parentWindow, const LaneIndex& parent,
                         const Bytes& parentGap, const Bytes& firstOwn, const Bytes& next) {
  // 1. Close the gaps that the new element covers.
  const TableIndex distance((parentGap - next) & splat(kOffsetLimit - 1));
  GapWindow gaps;
#pragma GCC unroll 8
  for (int b = 0; b < std::ssize(gaps); ++b) {
    gaps[b] = without(gather(parentWindow[b], parent), lookup(trunk.membersFrom(8 * b), distance));
  }

  // 2. Move the window up to the first gap that is left.
  Bytes firstGap = parentGap;
#pragma GCC unroll 2
  for (int step = 0; step < 2; ++step) {
    const Mask closed = isZero(gaps[0]);
    firstGap = select(closed, firstGap + splat(8), firstGap);
#pragma GCC unroll 8
    for (int b = 0; b + 1 + step < std::ssize(gaps); ++b) gaps[b] = select(closed, gaps[b + 1], gaps[b]);
    gaps[4 - step] = exceptIn(closed, gaps[4 - step]);
  }
  const Mask noGapSeen = isZero(gaps[0]);
  const Bytes bit = trailingZeros(gaps[0]);
  firstGap = select(noGapSeen, splat(kUnbounded), firstGap + bit);
  const BitShift shift(bit & splat(7));

  // 3. Follow the elements that close that gap, four values at a time, until each has missed a gap.
  const TableIndex room(min(firstGap - next, splat(kOffsetLimit - 1)));
  Bytes lowPartners = lookup(trunk.partnersBelow[0].data(), room);
  Bytes highPartners = lookup(trunk.partnersBelow[1].data(), room);
  Bytes reach = addSaturated(firstGap, splat(3));
  Bytes eight = splat(0);
#pragma GCC unroll 8
  for (int quad = 0; quad < kReachQuads; ++quad) {
    eight = quad % 2 == 0 ? shiftedDown(gaps[quad / 2], gaps[quad / 2 + 1], shift) : shiftRight(eight, 4);
    lowPartners = lowPartners & lookupNibble(&trunk.partnersClosing[0][16UL * quad], eight);
    highPartners = highPartners & lookupNibble(&trunk.partnersClosing[1][16UL * quad], eight);
    const Bytes further = addSaturated(reach, splat(quad + 1 < kReachQuads ? 4 : kUnbounded));
    reach = select(isZero(lowPartners | highPartners), reach, further);
  }

  // 4. Sums with own elements were left out above. From the least of them on, nothing is known.
  const Bytes unknownFrom = next + firstOwn + splat(trunk.base);
  return {select(below(firstGap, unknownFrom), firstGap, splat(kUnbounded)),
          select(below(reach, unknownFrom), reach, splat(kUnbounded))};
}

}  // namespace postage::lanes::POSTAGE_LANES
