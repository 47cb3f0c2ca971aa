#include "engine/kernel/level_tables.h"

#include <algorithm>

namespace postage {
namespace {

void addWeights(const std::vector<int>& weights, lanes::Level& level) {
  const int size = static_cast<int>(weights.size());
  std::ranges::copy(weights, level.weight.begin());
  level.firstWeighted = size - 1;
  level.lastWeighted = size - 1;
  for (int value = size - 1; value >= 0; --value) {
    const auto* zone = level.weight.begin() + value;
    if (weights[value] > 0) level.firstWeighted = value;
    level.weightOfDouble[value] = level.weight[2L * value];
    level.heaviestFrom[value] = std::max(level.weight[value], level.heaviestFrom[value + 1]);
    level.pairsWithChain[value] = *std::max_element(zone, zone + lanes::kZoneWidth) + 2 * level.heaviestFrom[value + 1];
    level.totalFrom[value] = weights[value] + level.totalFrom[value + 1];
  }
  std::uint8_t heaviest = *std::max_element(level.weight.begin(), level.weight.begin() + 3);
  for (int value = 0; value < 4 * std::ssize(level.heaviestUpToQuad[0]); ++value) {
    heaviest = std::max(heaviest, level.weight[value + 3]);
    level.heaviestUpToQuad[value % 4][value / 4] = heaviest;
  }
}

// Rough cycles with AVX-512, read off a profile. A trunk pays for its tables and for one half-empty batch a length.
void addEffortModel(int ownElements, lanes::Level& level) {
  const int scoring = level.weighted ? 6 + ownElements + (level.lastWeighted - level.firstWeighted) / 8 : 0;
  level.effortPerPrefix = 3 + ownElements + scoring;
  level.effortPerChild = level.weighted ? 5 : 1;
  level.effortPerTrunk = 300 + 32 * level.effortPerPrefix;
}

}  // namespace

std::vector<lanes::Level> levelTablesFor(const Goal& goal, const Strategy& strategy) {
  validate(goal, strategy);
  const auto minFirstGapAt = [&](int length) { return length <= goal.length ? goal.minRange[length] + 1 : 0; };
  std::vector<lanes::Level> levels(goal.length);
  for (int length = strategy.trunkLength; length < goal.length; ++length) {
    lanes::Level& level = levels[length];
    level.minFirstGap = minFirstGapAt(length);
    level.minNext = goal.minElement[length + 1];
    level.minChildGap = minFirstGapAt(length + 1);
    level.minReach = minFirstGapAt(length + 2);

    const LevelWeights& chosen = strategy.levels[length];
    level.weighted = !chosen.weights.empty();
    if (level.weighted) {
      level.freeElements = chosen.freeLength - length;
      if (chosen.looksPast) level.lateFrom = std::clamp(goal.minElement[chosen.freeLength + 1], 1, 255);
      addWeights(chosen.weights, level);
    }
    addEffortModel(length - strategy.trunkLength, level);
  }
  return levels;
}

}  // namespace postage
