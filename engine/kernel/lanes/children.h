// The children of a batch, listed side by side so that they fill whole vectors again.
#pragma once

#include "engine/kernel/lanes/bound.h"

namespace postage::lanes::POSTAGE_LANES {

class Children {
 public:
  // Every admissible child of the `open` lanes.
  void listAll(const Batch& batch, const Mask& open, int leastNext) {
    list(batch, open, leastNext, [](int, const Mask& admissible, int) { return bitsOf(admissible); });
  }

  // Those whose score meets the need.
  void listPromising(const Batch& batch, const Mask& open, int leastNext, const Trunk& trunk, const Scores& scores,
                     const Needs& needs) {
    const TableIndex firstGap(onlyIn(open, batch.firstGap));
    list(batch, open, leastNext, [&](int x, const Mask& admissible, int at) {
      // x closes the first gap only if their difference is an element.
      const Mask missesFirstGap = disjoint(lookup(trunk.possibleMembersFrom(Value{-x}), firstGap), splat(1));
      const Bytes need = select(missesFirstGap, needs.otherwise, needs.ifClosingFirstGap);
      const std::uint64_t chosen = bitsOf(admissible & atLeast(scores.score[x], need));
      storeChosen(&score[at], scores.score[x], chosen);
      return chosen;
    });
  }

  using Row = std::array<std::uint8_t, kLanes*(kOffsetLimit + 1UL)>;
  int count = 0;
  alignas(64) Row parent{};  // its lane
  Row next{};                // the new element
  Row score{};
  Row firstGap{};
  Row reach{};

 private:
  template <typename Choose>
  void list(const Batch& batch, const Mask& open, int leastNext, const Choose& choose) {
    const Bytes firstChild = batch.last + splat(1);
    const Bytes childCount = onlyIn(open, batch.firstGap - batch.last);
    const int from = std::max(leastNext, smallestLane(select(open, firstChild, splat(255))));
    const int to = largestLane(onlyIn(open, batch.firstGap));
    int listed = 0;
    Bytes element = splat(from);
    for (int x = from; x <= to; ++x, element = element + splat(1)) {
      const std::uint64_t chosen = choose(x, below(element - firstChild, childCount), listed);
      storeChosen(&parent[listed], laneNumbers(), chosen);
      store(&next[listed], element);
      listed += std::popcount(chosen);
    }
    count = listed;
  }
};

}  // namespace postage::lanes::POSTAGE_LANES
