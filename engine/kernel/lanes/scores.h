// score(x): an upper bound on the weight of the gaps that a new element x would close with the prefix and with itself.
//
// It is exact for the sums with the trunk. Sums with a lane's own elements, and x + x, are taken to land on gaps.
#pragma once

#include "engine/kernel/lanes/batch.h"

namespace postage::lanes::POSTAGE_LANES {

// What x would score if nothing were covered yet and the trunk were the whole prefix.
class TrunkScores {
 public:
  void reset(const Trunk& trunk, const Level& level) {
    end_ = level.lastWeighted - trunk.base + 1;
    score.fill(0);
    for (int x = 0; x < end_; x += kLanes) {
      const Value value = trunk.base + x;
      Bytes sum = load(&level.weightOfDouble[value]);
      for (int i = 0; i <= trunk.length; ++i) sum = sum + load(&level.weight[value + trunk.elements[i]]);
      store(&score[x], sum);
    }
  }

  [[nodiscard]] int bestFrom(int offset) const {
    Bytes best = splat(0);
    for (int x = offset; x < end_; x += kLanes) best = max(best, load(&score[x]));
    return largestLane(best);
  }

  // The most that the late element closes, with the trunk and with each of the elements between.
  [[nodiscard]] int lateScore(const Trunk& trunk, const Level& level, int elementsBetween) const {
    if (!level.hasLate) return 0;
    return bestFrom(std::max(level.lateFrom - trunk.base, 1)) +
           elementsBetween * level.heaviestFrom[level.lateFrom + trunk.base + 1];
  }

  alignas(64) std::array<std::uint8_t, std::max(kScoredOffsets, kMaxWeightedValue + 1 + kLanes)> score{};

 private:
  int end_ = 0;
};

class Scores {
 public:
  void compute(const Batch& batch, const Trunk& trunk, const Level& level, const TrunkScores& trunkScores) {
    firstZone = batch.leastLast / kZoneWidth;
    const int greatestGap = largestLane(batch.firstGap);
    // Past this, no sum of x is covered and none with an own or a future element has weight: the lanes agree.
    const int leastOwn = batch.own == 0 ? 0 : smallestLane(batch.elements[0]);
    const int end = std::max({level.lastWeighted - trunk.pairValue(leastOwn) + 1, kPlaneWidth * batch.planeCount,
                              greatestGap + kQuadWidth * kNearQuads});
    zoneEnd = (end + kZoneWidth - 1) / kZoneWidth;

    weighCoveredValues(batch, trunk, level);
    indexOwnElements(batch);
    Bytes bestSoFar = splat(0);
    for (int zone = firstZone; zone < zoneEnd; ++zone) scoreZone(zone, batch, trunk, level, trunkScores, bestSoFar);
    best = max(bestSoFar, splat(trunkScores.bestFrom(zoneEnd * kZoneWidth)));
    alignToFirstGap(batch, greatestGap);
  }

  // The best score of any x up to `limit`, which is at least the first gap. `pick` fetches a vector's wanted lanes.
  template <int Quads, typename Pick>
  [[nodiscard]] Bytes bestUpTo(const Bytes& limit, const Bytes& firstGap, const Pick& pick) const {
    const Bytes quad = quadOf(limit) - quadOf(firstGap);
    Bytes result = pick(best);
    for (int q = 0; q < Quads; ++q) result = select(equal(quad, splat(q)), pick(bestNear[q]), result);
    return result;
  }

  int firstZone = 0;
  int zoneEnd = 0;
  int totalWeight = 0;  // with `covered`: the weight of the gaps is totalWeight - covered
  WideSum covered;
  Bytes best{};
  std::array<Bytes, kNearQuads> bestNear{};
  std::array<Bytes, kMaxZones> bestInZone{};
  std::array<Bytes, kOffsetLimit> score{};

 private:
  void weighCoveredValues(const Batch& batch, const Trunk& trunk, const Level& level) {
    const int firstPlane = std::max(batch.leastLast, level.firstWeighted - trunk.base) / kPlaneWidth;
    coveredStart_ = kPlaneWidth * firstPlane;
    coveredEnd_ = kPlaneWidth * std::max(firstPlane, batch.planeCount);
    totalWeight = level.totalFrom[trunk.base + coveredStart_];
    WideSum sum;
    for (int plane = firstPlane; plane < batch.planeCount; ++plane) {
      const Bytes gaps = batch.gaps[plane];
      const std::uint8_t* weight = &level.weight[trunk.base + kPlaneWidth * plane];
      Bytes* out = &coveredWeight_[kPadding + kPlaneWidth * plane];
      Bytes planeSum = splat(0);
#pragma GCC unroll 8
      for (int t = 0; t < kPlaneWidth; ++t) {
        const Bytes coveredHere = onlyIn(disjoint(gaps, splat(1 << t)), splat(weight[t]));
        out[t] = coveredHere;
        planeSum = planeSum + coveredHere;
      }
      sum.add(planeSum);
    }
    covered = sum;
    for (int t = 0; t < kPadding; ++t) {
      coveredWeight_[coveredStart_ + t] = splat(0);
      coveredWeight_[kPadding + coveredEnd_ + t] = splat(0);
    }
  }

  // Where a lookup reaches only part of a table, an element takes one for each part that its lanes span.
  void indexOwnElements(const Batch& batch) {
    partCount_ = 0;
    for (int i = 0; i < batch.own; ++i) {
      const int least = kTablePart < kOffsetLimit ? smallestLane(batch.elements[i]) : 0;
      const int greatest = kTablePart < kOffsetLimit ? largestLane(batch.elements[i]) : 0;
      for (int start = least; start <= greatest; start += kTablePart, ++partCount_) {
        partStart_[partCount_] = start;
        parts_[partCount_] = PartIndex(batch.elements[i] - splat(start));
      }
    }
  }

  void scoreZone(int zone, const Batch& batch, const Trunk& trunk, const Level& level, const TrunkScores& trunkScores,
                 Bytes& bestSoFar) {
    const int x = zone * kZoneWidth;
    std::array<Bytes, kZoneWidth> sum;
#pragma GCC unroll 8
    for (int t = 0; t < kZoneWidth; ++t) sum[t] = splat(trunkScores.score[x + t]);

    // 1. Take off the sums with the trunk that are covered already: aligned vectors, at offsets that the trunk fixes.
    const int end = trunk.countWithSumBelow(x, coveredEnd_);
    for (int i = trunk.countWithSumBelow(x + kZoneWidth - 1, coveredStart_); i < end; ++i) {
      const Bytes* coveredHere = &coveredWeight_[kPadding + sumOffset(x, trunk.elements[i])];
#pragma GCC unroll 8
      for (int t = 0; t < kZoneWidth; ++t) sum[t] = sum[t] - coveredHere[t];
    }
    // 2. Add the sums with the lane's own elements.
    const std::uint8_t* weight = &level.weight[trunk.pairValue(x)];
    for (int i = 0; i < partCount_; ++i) {
#pragma GCC unroll 8
      for (int t = 0; t < kZoneWidth; ++t)
        sum[t] = sum[t] + lookupPart(weight + (kTablePart < kOffsetLimit ? partStart_[i] : 0) + t, parts_[i]);
    }
    // 3. A new element comes after the last one.
    if (x <= batch.greatestLast) {
      const Bytes notAfter = max(batch.last + splat(1), splat(x)) - splat(x);
#pragma GCC unroll 8
      for (int t = 0; t < kZoneWidth; ++t) sum[t] = onlyIn(atLeast(splat(t), notAfter), sum[t]);
    }
    // 4. Keep the scores of possible children, and the best of each part.
    if (x < kOffsetLimit) {
#pragma GCC unroll 8
      for (int t = 0; t < kZoneWidth; ++t) score[x + t] = sum[t];
    }
    static_assert(kZoneWidth == 2 * kQuadWidth);
    const Bytes lowQuad = max(max(sum[0], sum[1]), max(sum[2], sum[3]));
    const Bytes whole = max(lowQuad, max(max(sum[4], sum[5]), max(sum[6], sum[7])));
    bestInZone[zone] = whole;
    bestUpToQuad_[x / kQuadWidth] = max(bestSoFar, lowQuad);
    bestUpToQuad_[x / kQuadWidth + 1] = bestSoFar = max(bestSoFar, whole);
  }

  void alignToFirstGap(const Batch& batch, int greatestGap) {
    const Bytes gapQuad = quadOf(batch.firstGap);
    std::array<Bytes, kNearQuads> near{};
    for (int quad = smallestLane(gapQuad); quad <= greatestGap / kQuadWidth; ++quad) {
      const Mask here = equal(gapQuad, splat(quad));
#pragma GCC unroll 16
      for (int q = 0; q < kNearQuads; ++q) near[q] = select(here, bestUpToQuad_[quad + q], near[q]);
    }
    bestNear = near;
  }

  static constexpr int kPadding = kZoneWidth;  // zeros on each side, for the zones that straddle an end
  static constexpr int kMaxParts = kMaxOwnElements * kOffsetLimit / kTablePart;
  static_assert(kMaxWeightedValue / kPlaneWidth <= kMaxPlanes, "coveredWeight_ must reach the first weighted plane");
  int partCount_ = 0;
  std::array<int, kMaxParts> partStart_{};
  std::array<PartIndex, kMaxParts> parts_{};
  int coveredStart_ = 0;
  int coveredEnd_ = 0;
  std::array<Bytes, kMaxPlanes * kPlaneWidth + 2 * kPadding> coveredWeight_{};
  std::array<Bytes, kScoredOffsets / kQuadWidth> bestUpToQuad_{};
};

}  // namespace postage::lanes::POSTAGE_LANES
