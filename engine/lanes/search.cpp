// The lane search: all descendants of one trunk, one prefix in each byte lane.
// The build compiles this file once for each instruction set. All of them visit exactly the same prefixes.
#include "engine/lanes/children.h"

namespace postage::lanes::POSTAGE_LANES {
namespace {

class LaneSearch final : public Search {
 public:
  void run(const Job& job) override {
    job_ = job;
    trunk_.reset(job);
    levelsReady_ = 0;
    for (Pool& pool : pools_) pool.size = 0;
    pools_[0].size = 1;
    pools_[0].reach[0] = kUnbounded;
    for (int own = 0; own <= kMaxOwnElements; ++own) drain(own, 1);
  }

 private:
  // Expands the prefixes with `own` elements beyond the trunk while at least `enough` of them wait.
  void drain(int own, int enough) {
    Pool& pool = pools_[own];
    // Without the bound to thin them out, children arrive in long sorted runs already.
    if (pool.size > 2 * kLanes && job_.levels[trunk_.length + own - 1].weighted) pool.sortByLast(own, scratch_);
    while (pool.size >= enough && !job_.host->stopped()) {
      const int count = std::min(pool.size, kLanes);
      if (trunk_.length + own == job_.goalLength || own == kMaxOwnElements) {
        for (int i = 0; i < count; ++i) handOver(pool, --pool.size, own);
      } else {
        expand(own, count);
        if (pools_[own + 1].size >= kPoolFill) drain(own + 1, kLanes);
      }
    }
  }

  // Moves the surviving children of one batch to the next pool.
  void expand(int own, int count) {
    const Level& level = job_.levels[trunk_.length + own];
    const int leastNext = level.minNext - trunk_.base;
    if (own == levelsReady_) prepareLevel(level);

    // 1. Rebuild the gaps, and apply the range bound.
    batch_.takeFrom(pools_[own], count, own);
    batch_.findGaps(trunk_);
    Mask open = batch_.live & atLeast(batch_.firstGap, trunk_.offsetOf(level.minFirstGap));
    const Mask fits = below(batch_.firstGap, splat(kOffsetLimit));
    const Mask overflows = atLeast(batch_.firstGap, splat(kOffsetLimit));

    if (!level.weighted) {
      handOverLanes(open & overflows);
      children_.listAll(batch_, open & fits, leastNext);
      keepAllChildren();
    } else {
      // 2. Score every possible new element, and drop the lanes where no child can score enough.
      scores_.compute(batch_, trunk_, level, trunkScores_[own]);
      bound_.reset(batch_, trunk_, level, scores_, lateScore_[own]);
      const Needs needs = bound_.needs();
      open = open & atLeast(scores_.bestNear[0], needs.ifClosingFirstGap);
      handOverLanes(open & overflows);

      // 3. List the children that score enough, and keep those that still do with a look two elements ahead.
      children_.listPromising(batch_, open & fits, leastNext, trunk_, scores_, needs);
      if (children_.count > 0) keepChildrenThatPass(level, open & fits);
    }
    job_.counts->nodes[trunk_.length + own + 1] += children_.count;
    job_.counts->effort += count * level.effortPerPrefix + children_.count * level.effortPerChild;
  }

  void prepareLevel(const Level& level) {
    const int own = levelsReady_++;
    job_.counts->effort += level.effortPerTrunk;
    if (!level.weighted) return;
    trunkScores_[own].reset(trunk_, level);
    lateScore_[own] = trunkScores_[own].lateScore(trunk_, level, own + level.freeElements);
  }

  void keepAllChildren() {
    for (int at = 0; at < children_.count; at += kLanes) {
      const Mask listed = firstLanes(children_.count - at);
      keep(bitsOf(listed), parentsAt(at, listed), load(&children_.next[at]), splat(kUnbounded));
    }
  }

  void keepChildrenThatPass(const Level& level, const Mask& open) {
    const GapWindow window = windowOf(batch_, open);
    bound_.prepareForChildren();
    const Bytes minGap = trunk_.offsetOf(level.minChildGap);
    const Bytes minReach = trunk_.offsetOf(level.minReach);
    for (int at = 0; at < children_.count; at += kLanes) {
      const Mask listed = firstLanes(children_.count - at);
      const LaneIndex parent = parentsAt(at, listed);
      const Bytes parentGap = gather(batch_.firstGap, parent);
      const Bytes next = load(&children_.next[at]);
      const Bytes firstOwn = batch_.own == 0 ? next : gather(batch_.elements[0], parent);
      const Outlook outlook = lookAhead(trunk_, window, parent, parentGap, firstOwn, next);
      const Mask passes = atLeast(outlook.firstGap, minGap) & atLeast(outlook.reach, minReach) &
                          bound_.admits(parent, parentGap, next, load(&children_.score[at]), outlook);
      keep(bitsOf(listed & passes), parent, next, outlook.reach);
    }
  }

  [[nodiscard]] LaneIndex parentsAt(int at, const Mask& listed) const {
    return LaneIndex(onlyIn(listed, load(&children_.parent[at])));
  }

  void keep(std::uint64_t chosen, const LaneIndex& parent, const Bytes& next, const Bytes& reach) {
    Pool& pool = pools_[batch_.own + 1];
    const int at = pool.size;
    for (int i = 0; i < batch_.own; ++i) storeChosen(&pool.elements[i][at], gather(batch_.elements[i], parent), chosen);
    storeChosen(&pool.elements[batch_.own][at], next, chosen);
    storeChosen(&pool.reach[at], reach, chosen);
    pool.size = at + std::popcount(chosen);
  }

  // The batch's prefixes still stand in their pool, just past its end.
  void handOverLanes(const Mask& lanes) {
    const Pool& pool = pools_[batch_.own];
    for (std::uint64_t left = bitsOf(lanes); left != 0; left &= left - 1) {
      handOver(pool, pool.size + std::countr_zero(left), batch_.own);
    }
  }

  void handOver(const Pool& pool, int at, int own) const {
    auto elements = trunk_.elements;
    for (int i = 0; i < own; ++i) elements[trunk_.length + 1 + i] = trunk_.base + pool.elements[i][at];
    job_.host->takeOver(elements.data(), trunk_.length + own);
  }

  Job job_{};
  int levelsReady_ = 0;
  std::array<int, kMaxOwnElements> lateScore_{};
  Trunk trunk_;
  std::array<TrunkScores, kMaxOwnElements> trunkScores_;
  Batch batch_;
  Scores scores_;
  Bound bound_;
  Children children_;
  alignas(64) Pool::Row scratch_;
  std::array<Pool, kMaxOwnElements + 1> pools_;
};

}  // namespace

Search* newSearch() { return new LaneSearch; }

}  // namespace postage::lanes::POSTAGE_LANES
