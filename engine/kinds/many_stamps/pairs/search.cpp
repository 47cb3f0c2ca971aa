// The search for three and more stamps. It walks to each trunk, a prefix that lacks two elements, and tries all its
// pairs x < y without building any table for x. docs/stamps.md says why each step loses nothing.
#include "engine/basis/goal.h"
#include "engine/kinds/many_stamps/pairs/interface.h"
#include "engine/kinds/many_stamps/pairs/trunk_filter.h"
#include "engine/kinds/many_stamps/pairs/trunk_search.h"

namespace postage::lanes::POSTAGE_LANES {
namespace {

class PairSearch final : public pairs::Search {
 public:
  explicit PairSearch(const pairs::Setup& setup)
      : setup_(setup),
        trunkLength_(setup.length - 2),
        target_(setup.minRanges[setup.length]),
        leastY_(setup.leastElements[setup.length]),
        sums_(setup.stamps, trunkLength_, target_),
        octets_(setup.stamps, trunkLength_, target_),
        offsets_(octets_, setup.stamps, target_),
        trunkSearch_(offsets_.probes(), setup.minRanges[trunkLength_ + 1], target_),
        crown_(trunkLength_, hasFilter() ? target_ : 0),
        filter_(offsets_.probes(), crown_, trunkLength_ - 1, std::max(leastY_, setup.minRanges[trunkLength_ + 1] + 1),
                hasFilter() ? target_ : 0) {}

  void run(const int* root, int length, std::uint64_t* nodes) override {
    if (root[length] > target_) return setup_.host->takeOver(root, length);
    nodes_ = nodes;
    for (int j = 1; j <= length; ++j) append(j, root[j]);
    const int firstGap = length == 0 ? 1 : sums_.at(length - 1).firstGapWith(root[length], 0, target_);
    if (firstGap > setup_.minRanges[length]) visit(length, firstGap, leastY_);
  }

 private:
  // With more stamps it drops too little to repay its time.
  [[nodiscard]] bool hasFilter() const { return setup_.stamps == 3; }

  void append(int length, int element) {
    a_[length] = element;
    sums_.extend(length, element);
    if (hasFilter() && length < trunkLength_) crown_.extend(length, element);
    octetsLength_ = std::min(octetsLength_, length - 1);
  }

  void visit(int j, int firstGap, int leastY) {
    // The tables end at the target.
    if (firstGap > target_) return setup_.host->takeOver(a_, j);
    const int least = std::max(a_[j] + 1, setup_.leastElements[j + 1]);
    if (least > firstGap) return;
    nodes_[j + 1] += firstGap - least + 1;
    if (j == trunkLength_) return tryPairs(least, firstGap, std::max(leastY, least + 1));
    if (hasFilter() && j + 1 == trunkLength_) return visitFilteredTrunks(least, firstGap);
    for (int next = least; next <= firstGap && !setup_.host->stopped(); ++next) visitChild(j, firstGap, next, leastY);
  }

  void visitChild(int j, int firstGap, int next, int leastY) {
    const int gap = sums_.at(j).firstGapWith(next, firstGap, target_);
    if (gap <= setup_.minRanges[j + 1]) return;
    append(j + 1, next);
    visit(j + 1, gap, leastY);
  }

  void visitFilteredTrunks(int least, int firstGap) {
    const Trunk parent = withOctets(trunkLength_ - 1, firstGap);
    for (int top = firstGap; top >= least; top -= kLanes) {
      const std::uint64_t wanted = offsets_.probes().thoseThatCover(
          parent, top, lowBits(std::min(top - least + 1, kLanes)), firstGap, setup_.minRanges[trunkLength_]);
      if (wanted == 0) continue;
      int leastY[kLanes];
      for (std::uint64_t kept = filter_.keep(parent, top, wanted, leastY); kept != 0; kept &= kept - 1) {
        const int lane = std::countr_zero(kept);
        visitChild(trunkLength_ - 1, firstGap, top - lane, std::max(leastY_, leastY[lane]));
      }
    }
  }

  // They are built only for the prefixes that get this far.
  Trunk withOctets(int length, int firstGap) {
    for (; octetsLength_ < length; ++octetsLength_) octets_.extend(octetsLength_ + 1, a_[octetsLength_ + 1]);
    return {sums_.at(length), octets_.at(length), a_[length], firstGap};
  }

  void tryPairs(int leastX, int firstGap, int leastY) {
    const Trunk trunk = withOctets(trunkLength_, firstGap);
    const auto onPair = [this](int x, int y) {
      a_[trunkLength_ + 1] = x;
      a_[trunkLength_ + 2] = y;
      nodes_[setup_.length] += y == 0 ? 0 : 1;
      setup_.host->takeOver(a_, y == 0 ? trunkLength_ + 1 : setup_.length);
    };
    switch (setup_.stamps) {
      case 3:
        return trunkSearch_.run<3>(trunk, leastX, leastY, onPair);
      case 4:
        return trunkSearch_.run<4>(trunk, leastX, leastY, onPair);
      default:
        return trunkSearch_.run<0>(trunk, leastX, leastY, onPair);
    }
  }

  pairs::Setup setup_;
  int trunkLength_;
  int target_;
  int leastY_;
  SumsOnPath sums_;
  OctetsOnPath octets_;
  int octetsLength_ = 0;  // they are up to date up to this length
  ProbeOffsets offsets_;
  TrunkSearch trunkSearch_;
  CrownOnPath crown_;
  TrunkFilter filter_;
  int a_[kMaxPrefixLength + 1] = {};
  std::uint64_t* nodes_ = nullptr;
};

}  // namespace

pairs::Search* newPairSearch(const pairs::Setup& setup) { return new PairSearch(setup); }

}  // namespace postage::lanes::POSTAGE_LANES
