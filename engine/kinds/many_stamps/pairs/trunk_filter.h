// For three stamps: drops a whole vector of sibling trunks at a time. Lane t has the trunk that ends in w = top - t.
//
// Each gap that their parent has in the crown must be a sum with w, x or y:
//
//   gaps  <=  F(w) + F_w(x) + F_w(y) + (sums x + y + a) + (2x + y) + (x + 2y)
//
// The fourth term is replaced by its greatest. The last two go with x and with y, unless they must pass the target.
// So each x has a need that F_w(y) must meet, and y is at most the first gap that x leaves. The filter goes up through
// the values, and keeps a trunk if some x has left no gap by the time that the best F_w(y) meets its need.
#pragma once

#include <array>

#include "engine/kinds/many_stamps/pairs/crown.h"
#include "engine/kinds/many_stamps/pairs/probes.h"

namespace postage::lanes::POSTAGE_LANES {

class TrunkFilter {
 public:
  // The parent has this length. No find has x leave a gap under `leastGap`.
  TrunkFilter(const Probes& probes, const CrownOnPath& crown, int length, int leastGap, int target)
      : probes_(probes),
        crown_(crown),
        length_(length),
        leastGap_(leastGap),
        target_(target),
        needs_((target + 1) * kLanes),
        withX_(target + 2 * kBlock),
        listed_(target + kTileRows) {}

  // Returns which of the `wanted` lanes to keep. For each, no find has a y under leastY[t].
  [[gnu::noinline]] std::uint64_t keep(const Trunk parent, int top, std::uint64_t wanted, int* leastY) {
    const int leastW = top + 1 - static_cast<int>(std::bit_width(wanted));
    const int gaps = crown_.gapsOf(parent.sums) - crown_.greatestPairSupply(length_, parent.last);
    Sweep sweep{probes_,
                crown_.supplyAfter(length_, top),
                needs_.data(),
                listed_.data(),
                target_,
                top,
                leastW,
                parent.last + 2,
                subtractSaturated(splat(std::max(gaps, 0)), crown_.supplyOf(length_, top)),
                splat(0),
                wanted,
                0,
                0,
                leastY};
    alignas(kLanes) std::uint8_t open[kLanes];
    for (int lane = 0; lane < kLanes; ++lane) open[lane] = (wanted >> lane & 1) != 0 ? 255 : 0;
    // 255 where the trunk is undecided, and has no gap under the octet.
    Bytes undecided = load(open);
    Bytes gapless = undecided;
    for (int x = leastW + 1; x < parent.firstGap; ++x) admit(sweep, x, undecided);
    for (int first = parent.firstGap; sweep.count > 0 || fullLanes(gapless) != 0; first += kOctet) {
      const int v = first + kOctet - 1;
      // The tables end at the target.
      if (v > target_) return keepLanes(sweep, (fullLanes(gapless) | lanesWithSomeX(sweep)) & sweep.wanted);
      // 1. The octet's values come in as x, where the trunk has no gap under them, and as y.
      const Bytes withW = sweep.probes.withOne(parent, top, v) & undecided;
      Bytes bestInLowHalf = sweep.best;
      const bool hasNewX = fullLanes(gapless) != 0;
      for (int i = 0; i < kOctet; ++i) {
        if (hasNewX) {
          admit(sweep, first + i, (withW | splat(255 << i)) & gapless);
        } else {
          admitAsY(sweep, first + i, splat(255));
        }
        if (i == kHalf - 1) bestInLowHalf = sweep.best;
      }
      gapless = select(equal(withW, splat(255)), gapless, splat(0));
      // 2. Each x that leaves a gap in the octet is dropped, half by half.
      Bytes leastNeed[2] = {splat(kDropped), splat(kDropped)};
      dropThoseThatLeaveAGap(parent, sweep, v, withW, undecided, leastNeed);
      // 3. A need that was met before that keeps the trunk.
      keepWhereMet(sweep, first + kHalf - 1, bestInLowHalf, leastNeed[0], undecided);
      keepWhereMet(sweep, v, sweep.best, leastNeed[1], undecided);
      gapless = gapless & undecided;
    }
    return sweep.kept;
  }

 private:
  static constexpr std::uint64_t kAllLanes = ~std::uint64_t{0} >> (64 - kLanes);
  static constexpr int kHalf = kOctet / 2;
  static constexpr int kDropped = 255;  // as a need

  // It has copies of the members, which a store of bytes would make the compiler read again.
  struct Sweep {
    Probes probes;
    CrownOnPath::SupplyAfterLanes supply;
    std::uint8_t* needs;
    int* listed;
    int target;
    int top;
    int leastW;            // of this vector
    int leastX;            // of any sibling
    Bytes needOfBoth;      // x and y
    Bytes best;            // F_w(y) so far
    std::uint64_t wanted;  // and not yet kept
    std::uint64_t kept;
    int count;  // of the listed x
    int* leastY;
    int ruledOutUpTo = 0;  // as y, in the lanes that are still wanted
  };

  // Returns F_w(u).
  [[gnu::always_inline]] Bytes admitAsY(Sweep& sweep, int u, const Bytes& isGreater) const {
    const Bytes supply = sweep.supply.of(u);
    const int withDouble = sweep.leastX + 2 * u <= sweep.target ? 1 : 0;
    sweep.best = max(sweep.best, addSaturated(supply, splat(withDouble)) & isGreater);
    return supply;
  }

  // As x in the lanes where `allowed` is 255, and as y.
  [[gnu::always_inline]] void admit(Sweep& sweep, int u, const Bytes& allowed) {
    const Bytes isGreater = load(kSteps.data() + std::clamp(kLanes - 1 - (sweep.top - u), 0, kLanes));
    const Bytes supply = admitAsY(sweep, u, isGreater);
    const Bytes need =
        subtractSaturated(subtractSaturated(sweep.needOfBoth, supply), splat(3 * u < sweep.target ? 1 : 0));
    const auto isAllowed = equal(allowed & isGreater, splat(255));
    store(sweep.needs + u * kLanes, select(isAllowed, need, splat(kDropped)));
    sweep.listed[sweep.count] = u;
    sweep.count += bitsOf(isAllowed) != 0 ? 1 : 0;
  }

  [[gnu::always_inline]] void dropThoseThatLeaveAGap(const Trunk& parent, Sweep& sweep, int v, const Bytes& withW,
                                                     const Bytes& undecided, Bytes (&leastNeed)[2]) {
    int* const listed = sweep.listed;
    const int count = sweep.count;
    if (count == 0) return;
    const int greatestX = listed[count - 1];
    std::fill_n(listed + count, kTileRows - 1, greatestX);
    std::uint8_t* const withX = withX_.data() + greatestX;
    std::uint8_t* const needs = sweep.needs;
    for (int x = greatestX; x >= listed[0]; x -= kLanes) store(withX - x, sweep.probes.withOne(parent, x, v));
    const Bytes decided = without(splat(255), undecided);
    int left = 0;
    for (int first = 0; first < count; first += kTileRows) {
      const int* x = listed + first;
      Rows rows;
      for (int row = 0; row < kTileRows; ++row) rows[row] = withW | splat(withX[-x[row]]);
      sweep.probes.addPairs<3>(parent, {x, x[0], x[kTileRows - 1], sweep.leastW, sweep.top}, v, rows);
#pragma GCC unroll 8
      for (int row = 0; row < kTileRows; ++row) {
        const int own = x[row];
        Bytes need = load(needs + own * kLanes) | decided;
        leastNeed[0] = min(leastNeed[0], need);
        leastNeed[1] = min(leastNeed[1], select(equal(rows[row] | splat(0xf0), splat(255)), need, splat(kDropped)));
        need = select(equal(rows[row], splat(255)), need, splat(kDropped));
        store(needs + own * kLanes, need);
        listed[left] = own;
        left += fullLanes(need) != kAllLanes ? 1 : 0;
      }
    }
    // The greatest was repeated to fill the last tile.
    while (left > 1 && listed[left - 1] == listed[left - 2]) --left;
    sweep.count = left;
  }

  // For the y up to `lastY`.
  [[gnu::always_inline]] void keepWhereMet(Sweep& sweep, int lastY, const Bytes& best, const Bytes& need,
                                           Bytes& undecided) const {
    if (lastY < leastGap_) return;
    const auto isMet = atLeast(min(best, splat(kDropped - 1)), need);
    keepLanes(sweep, bitsOf(isMet) & sweep.wanted);
    undecided = select(isMet, splat(0), undecided);
    sweep.ruledOutUpTo = lastY;
  }

  static std::uint64_t lanesWithSomeX(const Sweep& sweep) {
    std::uint64_t lanes = 0;
    for (int i = 0; i < sweep.count; ++i) lanes |= ~fullLanes(load(sweep.needs + sweep.listed[i] * kLanes));
    return lanes;
  }

  static std::uint64_t keepLanes(Sweep& sweep, std::uint64_t lanes) {
    for (std::uint64_t left = lanes; left != 0; left &= left - 1)
      sweep.leastY[std::countr_zero(left)] = sweep.ruledOutUpTo + 1;
    sweep.wanted &= ~lanes;
    return sweep.kept |= lanes;
  }

  // A vector of 0 and then one of 255.
  static constexpr std::array<std::uint8_t, 2 * kLanes> kSteps = [] {
    std::array<std::uint8_t, 2 * kLanes> steps{};
    for (int i = kLanes; i < 2 * kLanes; ++i) steps[i] = 255;
    return steps;
  }();

  Probes probes_;
  const CrownOnPath& crown_;
  int length_;
  int leastGap_;
  int target_;
  Buffer<std::uint8_t> needs_;  // a vector for each x
  Buffer<std::uint8_t> withX_;  // the octet for the parent and x
  Buffer<int> listed_;          // the x that are not dropped in every lane, rising
};

}  // namespace postage::lanes::POSTAGE_LANES
