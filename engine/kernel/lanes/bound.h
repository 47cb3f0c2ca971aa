// The weighted bound. Every gap up to the horizon must be closed by a new element with an old one, or by two new ones:
//
//   weight of the gaps  <=  sum of score(x) over the new x  +  sum of weight(x + y) over pairs of new elements
//
// The first new elements form a chain, each at most the first gap before it, and take the best score up to that limit.
// The others are far: they take the best zone. Each term is bounded from above, so a prefix that fails has no
// descendant that meets the goal. docs/method.md has the proof in full.
#pragma once

#include "engine/kernel/lanes/reach.h"
#include "engine/kernel/lanes/scores.h"

namespace postage::lanes::POSTAGE_LANES {

// The cheap form does without the last element of the chain.
constexpr int kCheapChainLength = kChainLength - 1;
static_assert(kChainLength == 3, "needs() and admits() spell out the chain's elements");

// What a child's own score must make up, judged before anything else is known about that child.
struct Needs {
  Bytes ifClosingFirstGap;
  Bytes otherwise;
};

class Bound {
 public:
  void reset(const Batch& batch, const Trunk& trunk, const Level& level, const Scores& scores, int lateScore) {
    batch_ = &batch;
    trunk_ = &trunk;
    level_ = &level;
    scores_ = &scores;
    required_ = scores.totalWeight - lateScore;
    const int leastPair = trunk.pairValue(0).number;
    heaviestUpToQuad_ = &level.heaviestUpToQuad[leastPair % kQuadWidth][leastPair / kQuadWidth];
  }

  // With a chain of two: the child, and an element up to the child's first gap.
  [[nodiscard]] Needs needs() const {
    WideSum supplied = scores_->covered;
    if (level_->freeElements < kCheapChainLength)
      return {supplied.shortfallFrom(required_), supplied.shortfallFrom(required_)};
    const int farCount = level_->freeElements - kCheapChainLength;
    const TableIndex last(batch_->last);
    Bytes far = leastFar();
    for (int zone = scores_->firstZone; zone < scores_->zoneEnd; ++zone) {
      const Bytes pair = lookup(&level_->heaviestFrom[sumStartOf(zone) + 1], last);
      far = max(far, scores_->bestInZone[zone] + pair + pair + splat(pairsAmongFar(zone, farCount)));
    }
    supplied.addTimes(farCount, far);

    const auto needWith = [&](const Bytes& secondScore, const Bytes& secondLimit) {
      WideSum all = supplied;
      all.add(secondScore + heaviestPair(batch_->firstGap, secondLimit));
      return all.shortfallFrom(required_);
    };
    const auto sameLanes = [](const Bytes& vector) { return vector; };
    return {needWith(scores_->bestUpTo<kNearQuads>(batch_->reach, batch_->firstGap, sameLanes), batch_->reach),
            needWith(scores_->bestNear[0], batch_->firstGap)};
  }

  // Call once before admits().
  void prepareForChildren() {
    farCount_ = std::max(level_->freeElements - kChainLength, 0);
    farFloor_ = leastFar();
    WideSum supplied = scores_->covered;
    supplied.addTimes(farCount_, farFloor_);
    // Half the need, up to two bytes of it, rounded up. That is sound because half the supply is rounded up too.
    halfNeed_ = average(supplied.shortfallFrom(required_), supplied.shortfallFrom(required_ - 255));

    // Keep only the zones that might beat the floor in some lane.
    zoneCount_ = 0;
    for (int zone = scores_->firstZone; zone < scores_->zoneEnd && farCount_ > 0; ++zone) {
      const Bytes score = scores_->bestInZone[zone] + splat(pairsAmongFar(zone, farCount_));
      const int mostFromChain = kChainLength * level_->heaviestFrom[sumStartOf(zone) + batch_->leastLast];
      zoneScore_[zoneCount_] = score;
      zonePairs_[zoneCount_] = &level_->pairsWithChain[sumStartOf(zone)];
      zoneCount_ += bitsOf(below(farFloor_, score + splat(mostFromChain))) != 0 ? 1 : 0;
    }
  }

  // With a chain of three: the child `next`, an element up to its first gap, and one up to its reach.
  [[nodiscard]] Mask admits(const LaneIndex& parent, const Bytes& next, const Bytes& nextScore, const Bytes& firstGap,
                            const Bytes& reach) const {
    const Bytes parentGap = gather(batch_->firstGap, parent);
    const auto ofParent = [&](const Bytes& vector) { return gather(vector, parent); };
    Bytes second = splat(0);
    Bytes third = splat(0);
    if (level_->freeElements >= 2) {
      second = scores_->bestUpTo<kGapSearchPlanes * kPlaneWidth / kQuadWidth + 1>(firstGap, parentGap, ofParent) +
               heaviestPair(next, firstGap);
    }
    if (level_->freeElements >= 3) {
      third = scores_->bestUpTo<kNearQuads>(reach, parentGap, ofParent) + heaviestPair(next, reach) +
              heaviestPair(firstGap, reach);
    }
    const TableIndex nextIndex(next);
    const Bytes floor = ofParent(farFloor_);
    Bytes far = floor;
    for (int i = 0; i < zoneCount_; ++i) far = max(far, ofParent(zoneScore_[i]) + lookup(zonePairs_[i], nextIndex));
    // Halves, rounded up, fit a byte more often. A sum that saturates all the same meets any need, so it never prunes.
    Bytes halfSupplied = addSaturated(average(nextScore, second), average(third, far - floor));
    for (int i = 1; i < farCount_; ++i) halfSupplied = addSaturated(halfSupplied, average(far - floor, splat(0)));
    return atLeast(halfSupplied, ofParent(halfNeed_));
  }

 private:
  // The sum of the zone's first value and the base.
  [[nodiscard]] Value sumStartOf(int zone) const { return trunk_->pairValue(kZoneWidth * zone); }

  // A pair of far elements is charged to the smaller one.
  [[nodiscard]] int pairsAmongFar(int zone, int farCount) const {
    const int leastSum = std::min(trunk_->pairValue(2 * kZoneWidth * zone + 1).number, kMaxWeightedValue + 1);
    return std::max(farCount - 1, 0) * level_->heaviestFrom[Value{leastSum}];
  }

  // Covers the offsets past the last zone. It is also no less than what pairs alone give to a zone that lies below a
  // lane's last element, so a lane's result does not depend on which lanes share its batch.
  [[nodiscard]] Bytes leastFar() const {
    return max(scores_->best, splat((level_->freeElements - 1) * level_->heaviestFrom[Value{0}]));
  }

  // The greatest weight of the sum of two elements that are at most these.
  [[nodiscard]] Bytes heaviestPair(const Bytes& first, const Bytes& second) const {
    return lookup(heaviestUpToQuad_, TableIndex(quadOf(addSaturated(first, second))));
  }

  const Batch* batch_ = nullptr;
  const Trunk* trunk_ = nullptr;
  const Level* level_ = nullptr;
  const Scores* scores_ = nullptr;
  const std::uint8_t* heaviestUpToQuad_ = nullptr;
  int required_ = 0;
  int farCount_ = 0;
  int zoneCount_ = 0;
  Bytes farFloor_{};
  Bytes halfNeed_{};
  std::array<Bytes, kMaxZones> zoneScore_{};
  std::array<const std::uint8_t*, kMaxZones> zonePairs_{};
};

}  // namespace postage::lanes::POSTAGE_LANES
