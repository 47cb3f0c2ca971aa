// A block W must cover every value from the first gap on, with the preamble P and the steps: its head. At the core's
// other end the steps run out, and W - P must cover what they leave: its tail. The tail's first hole is the gain.
#include "engine/construction/block_search.h"

#include <algorithm>
#include <array>

#include "engine/support/wide_bits.h"

namespace postage {
namespace {

constexpr int kLongestJump = 39;

struct Partial {
  WideBits head = 0;             // bit t: last + t is covered
  WideBits tailNeeded = 0;       // bit t: last - t is past the steps of its remainder
  WideBits tailCovered = 0;      // bit t: last - t is in W - P
  std::uint32_t remainders = 1;  // bit t: an element has the remainder of last + t
  int last = 0;
  int promise = 0;
  std::uint32_t rank = 0;  // settles ties
  std::array<std::int16_t, kMaxBlockStep> offsets{};

  [[nodiscard]] WideBits tailHoles() const { return tailNeeded & ~tailCovered; }
};

class BlockSearch {
 public:
  explicit BlockSearch(BasisView preamble)
      : step_(lengthOf(preamble)), start_(preamble.back()), reach_(preamble[step_ - 1]) {
    for (const int element : preamble.first(step_)) members_ |= wideBit(element);
    withSteps_ = members_ | multiplesOf(step_) << start_;
    pastSteps_ = multiplesOf(step_) << start_ % step_ & bitsBelow(start_);
  }

  std::optional<std::pair<Partial, int>> run(std::size_t width) const {
    const bool isExhaustive = step_ <= kLongestExhaustiveStep;
    std::vector<Partial> partials;
    for (int early = 0; early <= step_ / 2; ++early) {
      partials.push_back(
          {withSteps_ | bitsBelow(early), pastSteps_, members_, 1, -early, 0, 0, {static_cast<std::int16_t>(-early)}});
    }
    std::vector<Partial> longer;
    for (int index = 1; index < step_; ++index, partials.swap(longer)) {
      longer.clear();
      for (const Partial& partial : partials) addExtensionsOf(partial, index, isExhaustive, longer);
      if (isExhaustive || longer.size() <= width || index + 1 == step_) continue;
      std::nth_element(longer.begin(), longer.begin() + static_cast<std::ptrdiff_t>(width), longer.end(),
                       [](const Partial& a, const Partial& b) {
                         return std::pair(b.promise, a.rank) < std::pair(a.promise, b.rank);
                       });
      longer.resize(width);
      std::ranges::sort(longer, {}, &Partial::rank);
    }
    std::optional<std::pair<Partial, int>> best;
    for (const Partial& block : partials) {
      const int gain = block.last - bitWidthOf(block.tailHoles());
      if ((~block.head & bitsBelow(start_)) == 0 && (!best || gain > best->second)) best = {block, gain};
    }
    return best;
  }

 private:
  // The next element comes at the head's first gap at the latest, and has a new remainder.
  void addExtensionsOf(const Partial& parent, int index, bool keepsAll, std::vector<Partial>& children) const {
    // A hole out of reach of all later elements ends the gain early. One that leaves the view must not be forgotten.
    const int holeLimit = keepsAll || index + 1 == step_ ? kWideBits - kLongestJump : reach_;
    for (int jump = 1, longest = std::min(lowestBitOf(~parent.head), kLongestJump); jump <= longest; ++jump) {
      if ((parent.remainders >> jump % step_ & 1) != 0) continue;
      Partial child = parent;
      moveViewBy(jump, child);
      addElementAtOrigin(index, child);
      if (child.tailHoles() >> holeLimit != 0) continue;
      child.promise = promiseOf(child);
      child.rank = static_cast<std::uint32_t>(children.size());
      children.push_back(child);
    }
  }

  void moveViewBy(int jump, Partial& partial) const {
    const int turn = jump % step_;
    partial.last += jump;
    partial.remainders = (partial.remainders >> turn | partial.remainders << (step_ - turn)) & ((1U << step_) - 1);
    partial.head >>= jump;
    partial.tailNeeded <<= jump;
    partial.tailCovered <<= jump;
    // The values that come into view repeat those a step before.
    for (int filled = 0; filled < jump; filled += step_) {
      partial.head |= partial.head >> (kWideBits - jump - step_) << (kWideBits - jump);
      partial.tailNeeded |= partial.tailNeeded >> step_ & bitsBelow(jump);
    }
  }

  void addElementAtOrigin(int index, Partial& partial) const {
    partial.offsets[index] = static_cast<std::int16_t>(partial.last);
    partial.remainders |= 1;
    partial.head |= withSteps_;
    partial.tailNeeded |= pastSteps_;
    partial.tailCovered |= members_;
  }

  // A guess at the gain: how far the block has got, with what it covers ahead and less what it owes behind.
  [[nodiscard]] int promiseOf(const Partial& partial) const {
    return 3 * partial.last + 2 * (countOf(partial.head & bitsBelow(reach_ + 1)) - countOf(partial.tailHoles()));
  }

  int step_;
  int start_;
  int reach_;  // the preamble's last element
  WideBits members_ = 0;
  WideBits withSteps_;
  WideBits pastSteps_;
};

}  // namespace

std::optional<Family> findBlock(BasisView preamble, std::size_t width) {
  const auto best = BlockSearch(preamble).run(width);
  if (!best) return std::nullopt;
  const auto& offsets = best->first.offsets;
  return Family{
      {preamble.begin(), preamble.end()}, {offsets.begin(), offsets.begin() + lengthOf(preamble)}, best->second};
}

bool hasPromisingBlock(BasisView preamble, int blocks, int minSampleRange) {
  const auto shortfallAt = [&](std::size_t width) {
    const std::optional<Family> family = findBlock(preamble, width);
    return minSampleRange - (family ? sampleRangeOf(*family, blocks) : 0);
  };
  const int shortfall = shortfallAt(kFirstLookWidth);
  return shortfall <= 0 || (shortfall <= blocks * lengthOf(preamble) && shortfallAt(kSecondLookWidth) <= 0);
}

}  // namespace postage
