// Finds a block with a great gain for a preamble. See family.h.
#pragma once

#include <cstddef>
#include <optional>

#include "engine/construction/family.h"

namespace postage {

// The search keeps 128 values on each side of a block's last element, which must hold a start and a jump.
constexpr int kMaxBlockStep = 20;
constexpr int kMaxBlocks = 8;

// Up to here every block is tried that starts at most half a step before the first gap.
constexpr int kLongestExhaustiveStep = 8;

// Builds blocks from the left, and keeps the `width` most promising after each element. The same on every machine.
// `preamble` has its start as its last element.
std::optional<Family> findBlock(BasisView preamble, std::size_t width);

// The widths for every preamble of a step, and for those that come out best.
constexpr std::size_t kFirstLookWidth = 8;
constexpr std::size_t kSecondLookWidth = 64;

inline int sampleRangeOf(const Family& family, int blocks) {
  return static_cast<int>(
      promisedRange(family.step(), family.start(), family.gain, sampleShape(family.step(), blocks)));
}

// Whether a first look, or a second one after a near miss, gives a family with at least this sample range.
bool hasPromisingBlock(BasisView preamble, int blocks, int minSampleRange);

}  // namespace postage
