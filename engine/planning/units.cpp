#include "engine/planning/units.h"

#include <algorithm>
#include <numeric>

#include "engine/planning/sampling.h"

namespace postage {
namespace {

constexpr int kMostUnits = 60'000;

}  // namespace

int chooseUnitLength(const Goal& goal) {
  // Nine lengths above the tightest bound, a unit is still worth its row in the database. Without a bound every leaf is
  // a find, and a unit that deep would take too long to store.
  const int tightest = tightestLength(goal, 0);
  const int depth = goal.minRange[tightest] > 0 ? 9 : 4;
  const int deepest = std::min(goal.length, std::max({5, lengthOf(goal.under) + 2, tightest - depth}));
  const std::optional<Prefix> root = rootOf(goal);
  int length = lengthOf(goal.under);
  for (; root && length < deepest; ++length) {
    int children = 0;
    root->forEachDescendant(goal, length, [&](const Prefix& prefix) { children += prefix.nextElements(goal).size(); });
    if (children > kMostUnits) break;
  }
  return length;
}

std::vector<Unit> cutIntoUnits(const Goal& goal, int unitLength) {
  std::vector<Unit> units;
  if (const std::optional<Prefix> root = rootOf(goal)) {
    root->forEachDescendant(goal, unitLength, [&](const Prefix& prefix) {
      units.push_back({static_cast<int>(units.size()), prefix.toBasis(), estimateWork(prefix, goal)});
    });
  }
  return units;
}

bool isPartOf(const std::vector<Unit>& cut, const Unit& unit) {
  return unit.id >= 0 && unit.id < std::ssize(cut) && unit.prefix == cut[unit.id].prefix;
}

std::vector<int> dealToShards(const std::vector<Unit>& units, int shardCount) {
  std::vector<int> largestFirst(units.size());
  std::iota(largestFirst.begin(), largestFirst.end(), 0);
  std::ranges::stable_sort(largestFirst, std::greater(), [&](int id) { return units[id].work; });
  std::vector<int> shardOf(units.size());
  for (int rank = 0; rank < std::ssize(units); ++rank) {
    // Back and forth, so that no shard always gets the larger unit of a round.
    const int seat = rank % shardCount;
    shardOf[largestFirst[rank]] = rank / shardCount % 2 == 0 ? seat : shardCount - 1 - seat;
  }
  return shardOf;
}

std::vector<Unit> unitsOfShard(const std::vector<Unit>& units, Shard shard) {
  const std::vector<int> shardOf = dealToShards(units, shard.count);
  std::vector<Unit> own;
  std::ranges::copy_if(units, std::back_inserter(own),
                       [&](const Unit& unit) { return shardOf[unit.id] == shard.index; });
  Random(1).shuffle(own);
  return own;
}

}  // namespace postage
