// The family of weight vectors that the tuning chooses from.
#pragma once

#include <array>

#include "engine/kernel/strategy.h"

namespace postage {

// With T the range bound that the free elements must meet:
//
//   100 |                        ____
//       |                      /     |__  pastStart .. pastEnd
//       |        shelf  _____/          |
//     0 |______________/                |___
//                    start  rise  top T  horizon
//
// Low values carry little weight, because the chain of first gaps already accounts for them exactly.
struct WeightShape {
  enum Parameter { kStart, kShelfFrom, kRise, kTop, kShelf, kShelfEnd, kPastStart, kPastEnd, kParameters };
  // The first four are positions, in percent of T. The others are heights, in percent of the top.
  std::array<int, kParameters> percent;
};

// Where the tuning starts: shapes for the first length at which the bound is tried, the next, and all later ones.
using LevelShapes = std::array<WeightShape, 3>;
// For a range bound that many prefixes come close to, and for one that few do.
constexpr LevelShapes kNarrowShapes{
    {{{63, 64, 78, 92, 35, 40, 66, 45}}, {{48, 49, 79, 89, 44, 60, 66, 65}}, {{48, 49, 79, 89, 44, 60, 66, 65}}}};
constexpr LevelShapes kBroadShapes{
    {{{45, 46, 65, 92, 35, 92, 66, 45}}, {{37, 38, 78, 86, 50, 50, 66, 65}}, {{45, 46, 70, 86, 50, 60, 66, 65}}}};

// The weights of this shape for the prefixes of the given length.
LevelWeights weightsOf(const WeightShape& shape, const Goal& goal, int length);

}  // namespace postage
