// Finds the pairs x < y that take a trunk to the target.
#pragma once

#include "engine/kinds/many_stamps/pairs/probes.h"

namespace postage::lanes::POSTAGE_LANES {

class TrunkSearch {
 public:
  // Every value up to `minRangeWithX` must be a sum without y.
  TrunkSearch(const Probes& probes, int minRangeWithX, int target)
      : probes_(probes),
        minRangeWithX_(minRangeWithX),
        target_(target),
        alive_(target / kLanes + 1),
        withX_(target + kLanes),
        listed_(target + kLanes + kTileRows) {}

  // Calls onPair(x, y) for each. An x that reaches the target alone has last elements past the tables, so for that it
  // calls onPair(x, 0) only.
  template <int Fixed, typename OnPair>
  [[gnu::noinline]] void run(const Trunk& trunk, int leastX, int leastY, const OnPair& onPair) {
    const int vectors = (trunk.firstGap - leastX) / kLanes + 1;
    for (int i = 0; i < vectors; ++i) {
      alive_[i] = lowBits(std::min(topOf(trunk, i) - leastX + 1, kLanes));
      store(&withX_[i * kLanes], probes_.withOne(trunk, topOf(trunk, i), target_));
    }
    int unchecked = trunk.firstGap;
    for (int y = leastY;; y += kLanes) {
      // 1. Under y, and up to its own range bound, x alone must close every gap.
      const int required = std::min(std::max(y - 1, minRangeWithX_), target_);
      const int count = listThoseThatCover(trunk, vectors, unchecked, required);
      unchecked = std::max(unchecked, required + 1);
      if (count == 0) return;
      if (y > target_) return reportThoseThatNeedNoY(trunk, count, onPair);
      // 2. The octet up to the target must be sums.
      const int top = y + kLanes - 1;
      const Bytes withY = probes_.withOne(trunk, top, target_);
      int first = 0;
      while (first < count && listed_[first] >= top) ++first;
      for (; first < count; first += kTileRows) {
        const int* x = &listed_[first];
        const Tile tile{x, x[kTileRows - 1], x[0], std::max(y, x[kTileRows - 1] + 1), top};
        Rows rows;
        for (int row = 0; row < kTileRows; ++row) rows[row] = withY | splat(withX_[trunk.firstGap - tile.x[row]]);
        probes_.addPairs<Fixed>(trunk, tile, target_, rows);
        Bytes best = rows[0];
        for (int row = 1; row < kTileRows; ++row) best = max(best, rows[row]);
        if (fullLanes(best) == 0) continue;
        std::uint64_t passed[kTileRows];
        for (int row = 0; row < kTileRows; ++row) passed[row] = first + row < count ? fullLanes(rows[row]) : 0;
        decide(trunk, tile, passed, onPair);
      }
    }
  }

 private:
  // A tile with more pairs left than this is cheaper to probe again than to decide pair by pair.
  static constexpr int kFewPairs = 2;

  static int topOf(const Trunk& trunk, int vector) { return trunk.firstGap - vector * kLanes; }

  // Drops the x that leave a gap in first..last. Lists the others, falling, with the least repeated to fill a tile.
  int listThoseThatCover(const Trunk& trunk, int vectors, int first, int last) {
    int* const listed = listed_.data();
    int count = 0;
    for (int i = 0; i < vectors; ++i) {
      if (alive_[i] == 0) continue;
      const int top = topOf(trunk, i);
      std::uint64_t alive = alive_[i] = probes_.thoseThatCover(trunk, top, alive_[i], first, last);
      for (; alive != 0; alive &= alive - 1) listed[count++] = top - std::countr_zero(alive);
    }
    if (count > 0) std::fill_n(listed + count, kTileRows - 1, listed[count - 1]);
    return count;
  }

  // 3. Lower octets, and in the end the whole sumset, decide the pairs that are left.
  template <typename OnPair>
  [[gnu::noinline]] void decide(const Trunk& trunk, const Tile& tile, std::uint64_t* passed,
                                const OnPair& onPair) const {
    int count = 0;
    for (int row = 0; row < kTileRows; ++row) {
      if (passed[row] == 0) continue;
      const int x = tile.x[row];
      const int gap = trunk.sums.firstGapWith(x, trunk.firstGap, target_);
      const bool needsY = gap > minRangeWithX_ && gap <= target_;
      passed[row] &= needsY ? lowBits(tile.top - x) & ~lowBits(tile.top - gap) : 0;
      count += std::popcount(passed[row]);
    }
    // Neighbouring values tend to share their fate, so these octets lie apart.
    const int step = kOctet + target_ / 64;
    for (int v = target_ - step; count > kFewPairs && v >= std::max(trunk.firstGap, kOctet); v -= step)
      count = probeAgain(trunk, tile, v, passed);
    for (int row = 0; row < kTileRows && count > 0; ++row) {
      for (std::uint64_t left = passed[row]; left != 0; left &= left - 1) {
        const int y = tile.top - std::countr_zero(left);
        if (trunk.sums.coverWith(tile.x[row], y, trunk.firstGap, target_)) onPair(tile.x[row], y);
      }
    }
  }

  // Returns how many pairs are left.
  int probeAgain(const Trunk& trunk, const Tile& tile, int v, std::uint64_t* passed) const {
    const Bytes withY = probes_.withOne(trunk, tile.top, v);
    Rows rows;
    for (int row = 0; row < kTileRows; ++row) {
      const std::uint64_t withX =
          passed[row] == 0 ? 0 : trunk.sums.windowWith(tile.x[row], trunk.sums.stamps(), v - kOctet + 1);
      rows[row] = withY | splat(static_cast<int>(withX));
    }
    probes_.addPairs<0>(trunk, tile, v, rows);
    int count = 0;
    for (int row = 0; row < kTileRows; ++row) count += std::popcount(passed[row] &= fullLanes(rows[row]));
    return count;
  }

  template <typename OnPair>
  [[gnu::noinline]] void reportThoseThatNeedNoY(const Trunk& trunk, int count, const OnPair& onPair) const {
    for (int i = 0; i < count; ++i) {
      if (trunk.sums.firstGapWith(listed_[i], trunk.firstGap, target_) > target_) onPair(listed_[i], 0);
    }
  }

  Probes probes_;
  int minRangeWithX_;
  int target_;
  Buffer<std::uint64_t> alive_;  // for each vector of x, those that are not known to leave a gap under y
  Buffer<std::uint8_t> withX_;   // the octet up to the target, by the first gap less x
  Buffer<int> listed_;
};

}  // namespace postage::lanes::POSTAGE_LANES
