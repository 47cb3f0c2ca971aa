// A whole search with the engine alone.
#pragma once

#include <algorithm>
#include <mutex>

#include "engine/join/join.h"
#include "engine/search/scheduler.h"

namespace postage::test {

struct MemorySink final : UnitSink {
  void spill(const Unit& /*unit*/, PrefixList list) override {
    const std::lock_guard lock(mutex);
    list.forEachSorted([&](BasisView prefix) { finds.emplace_back(prefix.begin(), prefix.end()); });
  }
  void finish(UnitResult result) override {
    spill(*result.unit, std::move(result.finds));
    const std::lock_guard lock(mutex);
    tally += result.tally;
    finished.push_back(result.unit->id);
  }

  std::mutex mutex;
  std::vector<Basis> finds;
  std::vector<int> finished;
  Tally tally;
};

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
