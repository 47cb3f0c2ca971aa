// A prefix that lacks two elements, b and x, and its sums with any one pair of them.
#pragma once

#include "engine/trees/many_stamps/tiles/combs.h"

namespace postage::lanes::POSTAGE_LANES {

// The first tooth of each lane.
inline std::uint64_t sumsAmong(const Bytes& combs) { return bitsOf(atLeast(combs, splat(128))); }

struct Stem {
  // For an x, where b must do alone.
  static constexpr int kNone = 1 << 30;

  [[nodiscard]] const CombTable* table(int stride, int n) const { return combs->table(length, stride, n); }
  [[nodiscard]] int span() const { return combs->span(); }

  // Which of the 64 values from v on are sums of at most n elements.
  [[nodiscard]] std::uint64_t sumsAt(int n, int v) const {
    std::uint64_t bits = 0;
    for (int lane = 0; lane < 64; lane += kLanes) bits |= sumsAmong(load(table(1, n)->at(v + lane))) << lane;
    return bits;
  }

  // The entries of C_n from v on, once b is an element.
  [[nodiscard]] Bytes combsWith(int b, int n, int v) const {
    Bytes covered = splat(0);
    for (int j = std::min(n, (v + kLanes - 1) / b); j >= 0 && v - j * b <= (n - j) * last + span(); --j)
      covered = covered | load(table(1, n - j)->at(v - j * b));
    return covered;
  }

  // Those of C_h, once x is one too.
  [[nodiscard]] Bytes combsWithBoth(int b, int x, int v) const {
    Bytes covered = splat(0);
    for (int i = std::min(stamps, (v + kLanes - 1) / x); i >= 0 && v - i * x <= (stamps - i) * b + span(); --i)
      covered = covered | combsWith(b, stamps - i, v - i * x);
    return covered;
  }

  // Whether all the values up to `greatest` are then sums. The greatest are the likeliest gaps.
  [[nodiscard]] bool covers(int b, int x, int greatest) const {
    const int spacing = combs->spacing();
    for (; greatest >= std::max(kTeeth * spacing + kLanes, firstGap); greatest -= kTeeth * spacing) {
      for (int v = greatest + 1; v > greatest + 1 - spacing;) {
        v -= kLanes;
        if (fullLanes(combsWithBoth(b, x, v)) != lowBits(kLanes)) return false;
      }
    }
    // Further teeth would lie under 0.
    for (int v = firstGap; v <= greatest; v += kLanes) {
      if ((~sumsAmong(combsWithBoth(b, x, v)) & lowBits(std::min(greatest - v + 1, kLanes))) != 0) return false;
    }
    return true;
  }

  CombsOnPath* combs;
  int stamps;
  int length;
  int last;
  int firstGap;
};

}  // namespace postage::lanes::POSTAGE_LANES
