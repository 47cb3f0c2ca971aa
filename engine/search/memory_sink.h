// Keeps the finds of a search in memory.
#pragma once

#include <mutex>

#include "engine/search/scheduler.h"

namespace postage {

struct MemorySink final : UnitSink {
  void spill(const Unit& /*unit*/, PrefixList list) override {
    const std::lock_guard lock(mutex);
    list.forEach([&](BasisView prefix) { finds.emplace_back(prefix.begin(), prefix.end()); });
  }
  void finish(UnitResult result) override {
    spill(*result.unit, std::move(result.finds));
    const std::lock_guard lock(mutex);
    tally += result.tally;
    finished.push_back(result.unit->id);
  }

  std::mutex mutex;
  std::vector<Basis> finds;  // in no fixed order
  std::vector<int> finished;
  Tally tally;
};

}  // namespace postage
