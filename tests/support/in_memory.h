// A whole search with the engine alone.
#pragma once

#include <algorithm>

#include "engine/join/join.h"
#include "engine/search/memory_sink.h"

namespace postage::test {

inline void searchInMemory(const Plan& plan, Workforce workforce, MemorySink& sink, Shard shard = {}) {
  searchUnits(plan, unitsOfShard(cutIntoUnits(plan.goal, plan.unitLength), shard), workforce, StopFlag(), sink);
  std::ranges::sort(sink.finds);
}

inline std::vector<Basis> solveInMemory(const Problem& problem, KernelKind kernel = kernelNamed("auto")) {
  const Plan plan = makePlan(problem);
  MemorySink sink;
  searchInMemory(plan, {kernel, 2}, sink);
  std::vector<Basis> bases;
  joinPrefixes(
      plan, [&](const BasisVisitor& visit) { std::ranges::for_each(sink.finds, visit); },
      [&](BasisView basis) { bases.emplace_back(basis.begin(), basis.end()); }, StopFlag());
  std::ranges::sort(bases);
  return bases;
}

}  // namespace postage::test
