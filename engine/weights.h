// The family of weight vectors that the tuning chooses from.
#pragma once

#include <array>

#include "engine/strategy.h"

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

// Where the tuning starts, for the first length at which the bound is tried and for the later ones.
WeightShape initialShape(bool firstTested);

// The weights of this shape for the prefixes of the given length.
LevelWeights weightsOf(const WeightShape& shape, const Goal& goal, int length);

}  // namespace postage
