#include "engine/construction/family.h"

#include <algorithm>
#include <bitset>

#include "engine/basis/goal.h"

namespace postage {
namespace {

void sortOnce(Basis& basis) {
  std::ranges::sort(basis);
  basis.erase(std::unique(basis.begin(), basis.end()), basis.end());
}

// How far past the core's last element its sums with the block run unbroken.
int gainOf(BasisView core, const std::vector<int>& block) {
  std::vector<bool> isSum(core.back() + std::max(block.back(), 0) + 2);
  for (const int offset : block) {
    for (const int element : core) {
      if (offset + element >= 0) isSum[offset + element] = true;
    }
  }
  return static_cast<int>(std::find(isSum.begin(), isSum.end(), false) - isSum.begin()) - 1 - core.back();
}

}  // namespace

// The steps cover the remainder of start + a from that sum on. The values below it must be sums within the preamble.
// Likewise they end start - a short of the core's middle, and the values left there must be sums of the preamble and
// its mirror image, that is differences; but the multiples of the step are sums of two steps. The rest is symmetry.
bool isStart(BasisView preamble, int start) {
  const int step = static_cast<int>(preamble.size());
  if (start <= preamble.back() || start > greatestStartOf(step)) return false;
  std::bitset<pairCount(kMaxStep) * 2> members;
  for (const int element : preamble) members[element] = true;
  const auto hasPair = [&](int total, int sign) {
    return std::ranges::any_of(preamble, [&](int a) { return total + sign * a >= 0 && members[total + sign * a]; });
  };
  // The greatest elements fail most often.
  for (int j = step - 1; j >= 0; --j) {
    for (int sum = start + preamble[j] - step; sum >= 0; sum -= step) {
      if (!hasPair(sum, -1)) return false;
    }
  }
  for (const int a : preamble) {
    for (int difference = start - a - step; difference > 0 && difference % step != 0; difference -= step) {
      if (!hasPair(difference, 1)) return false;
    }
  }
  return true;
}

// With a the last element, (start + a) / step sums must share a remainder, and at most step / 2 + 1 do. The greatest of
// them is start + a - step, and at most 2 a, so a >= start - step.
int greatestStartOf(int step) { return (step * (step / 2 + 3) - 1) / 2; }

Family denseFamily(int step) {
  Family family{{}, {}, (step - 1) * (step - 1)};
  for (int i = 0; i < step; ++i) {
    family.preamble.push_back(i);
    family.block.push_back(i * (step - 1));
  }
  family.preamble.push_back(2 * step - 1);
  return family;
}

std::int64_t promisedRange(int step, int start, int gain, Shape shape) {
  const std::int64_t coreEnd = 2 * start + std::int64_t{shape.steps - 1} * step;
  const std::int64_t covered = 2 * coreEnd + shape.blocks * (coreEnd + gain + 1);
  return shape.mirrored ? 2 * (covered + coreEnd + 1) : covered;
}

Basis coreOf(BasisView before, BasisView after, int steps) {
  const int step = lengthOf(before);
  const int top = before.back() + after.back() + (steps - 1) * step;
  Basis core(before.begin(), before.end() - 1);
  for (int i = 0; i < steps; ++i) core.push_back(before.back() + i * step);
  for (const int element : after.first(step)) core.push_back(top - element);
  sortOnce(core);
  return core;
}

Basis basisOf(const Family& family, Shape shape, int top) {
  const Basis core = coreOf(family.preamble, family.preamble, shape.steps);
  const int period = core.back() + family.gain + 1;
  if (top == 0) top = static_cast<int>(promisedRange(family.step(), family.start(), family.gain, shape) / 2);
  Basis basis = core;
  for (int i = 0; i < shape.blocks; ++i) {
    // Blocks may overlap, so one that would pass its place before the mirrored core stops there.
    const int place = 2 * core.back() + 1 + i * period;
    const int gap = shape.mirrored ? std::min(place, top - core.back() - period) : place;
    for (const int offset : family.block) basis.push_back(gap + offset);
  }
  if (shape.mirrored) {
    for (const int element : core) basis.push_back(top - element);
  }
  sortOnce(basis);
  return basis;
}

Family familyOf(BasisView sample, int step, int blocks) {
  Family family{{sample.begin(), sample.begin() + step + 1}};
  if (blocks == 0) return family;
  const BasisView core = sample.first(lengthOf(step, sampleShape(step, 0)) + 1);
  for (const int element : sample.subspan(core.size(), step)) family.block.push_back(element - 2 * core.back() - 1);
  family.gain = gainOf(core, family.block);
  return family;
}

}  // namespace postage
