// The prefixes of one length that wait for a batch.
#pragma once

#include "engine/kernel/lanes/lanes.h"

namespace postage::lanes::POSTAGE_LANES {

// A pool is worked off once it holds this many.
constexpr int kPoolFill = 2048;

// Only own elements are kept: the gaps are cheaper to rebuild than to carry.
struct Pool {
  // A batch adds fewer than kOffsetLimit children a lane, and a store runs up to a vector past the end.
  using Row = std::array<std::uint8_t, kPoolFill + kLanes*(kOffsetLimit + 1UL)>;

  // A batch's loops run from its least to its greatest last element, so like should sit with like.
  // This is a radix sort that leaves out the three lowest bits.
  void sortByLast(int own, Row& scratch) {
    for (int bit = kZoneWidth; bit < kOffsetLimit; bit *= 2) {
      partition(reach, elements[own - 1], bit, scratch);
      for (int i = 0; i < own; ++i) partition(elements[i], elements[own - 1], bit, scratch);
    }
  }

  alignas(64) Row reach;
  std::array<Row, kMaxOwnElements> elements;
  int size = 0;

 private:
  // Moves the entries whose key has the bit to the end, in order. The row may be the keys.
  void partition(Row& row, const Row& keys, int bit, Row& scratch) const {
    const int count = size;
    int front = 0;
    int back = 0;
    for (int at = 0; at < count; at += kLanes) {
      const Bytes values = load(&row[at]);
      const Bytes keyBit = load(&keys[at]) & splat(bit);
      const std::uint64_t stays = bitsOf(isZero(keyBit) & firstLanes(count - at));
      const std::uint64_t moves = bitsOf(equal(keyBit, splat(bit)));
      storeChosen(&row[front], values, stays);
      storeChosen(&scratch[back], values, moves);
      front += std::popcount(stays);
      back += std::popcount(moves);
    }
    for (int at = 0; front + at < count; at += kLanes) store(&row[front + at], load(&scratch[at]));
  }
};

}  // namespace postage::lanes::POSTAGE_LANES
