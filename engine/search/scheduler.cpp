// No task ever waits for another. A thread takes its newest task first, so it finishes a unit before it starts the
// next; an idle thread steals the oldest, which is half of someone's units or, near the end, part of a unit.
#include "engine/search/scheduler.h"

#include <oneapi/tbb/enumerable_thread_specific.h>
#include <oneapi/tbb/task_group.h>

#include <utility>

#include "engine/kinds/two_stamps/prefix.h"
#include "engine/support/clock.h"
#include "engine/support/threads.h"

namespace postage {
namespace {

constexpr std::size_t kFindsHeld = 1024;

struct OpenUnit {
  std::mutex mutex;
  UnitResult result;
  int tasksLeft = 1;
};

class Scheduler {
 public:
  Scheduler(const Plan& plan, KernelKind kernel, const StopFlag& stop, UnitSink& sink)
      : plan_(plan), taskLength_(taskLengthOf(plan)), stop_(stop), sink_(sink), kernels_([&plan, kernel] {
          return makeKernel(kernel, plan.goal, plan.strategy);
        }) {}

  void run(std::span<const Unit> units) {
    tasks_.run_and_wait([&] { splitUnits(units); });
  }

 private:
  void splitUnits(std::span<const Unit> units) {
    if (stop_ || units.empty()) return;
    for (; units.size() > 1; units = units.first(units.size() / 2)) {
      tasks_.run([this, upper = units.subspan(units.size() / 2)] { splitUnits(upper); });
    }
    const auto unit = std::make_shared<OpenUnit>();
    unit->result.unit = units.data();
    unit->result.tally.nodes[plan_.unitLength] = 1;
    runTask(unit, Prefix(units[0].prefix));
  }

  void runTask(const std::shared_ptr<OpenUnit>& unit, const Prefix& root) {
    const double startTime = threadCpuSeconds();
    PrefixList finds;
    Collector collector;
    collector.stop = &stop_;
    if (storesPrefixes(plan_.problem)) {
      collector.onFind = [&](BasisView prefix) {
        finds.add(prefix);
        if (finds.size() >= kFindsHeld) sink_.spill(*unit->result.unit, std::exchange(finds, {}));
      };
    }
    if (root.length() >= taskLength_) {
      kernels_.local()->search(root.elements(), collector);
    } else if (!stop_) {
      splitSubtree(unit, root, collector.tally);
    }
    // A stopped task may have skipped work, so it never reports, and its unit never finishes.
    if (!stop_) report(*unit, collector.tally, finds, threadCpuSeconds() - startTime);
  }

  void splitSubtree(const std::shared_ptr<OpenUnit>& unit, const Prefix& root, Tally& tally) {
    if (!passesGapsTest(root, plan_.goal, tightestLength(plan_.goal, root.length()))) return;
    root.forEachChild(plan_.goal, [&](const Prefix& child) {
      ++tally.nodes[child.length()];
      const std::lock_guard lock(unit->mutex);
      ++unit->tasksLeft;
      tasks_.run([this, unit, child] { runTask(unit, child); });
    });
  }

  void report(OpenUnit& unit, const Tally& tally, PrefixList& finds, double cpuSeconds) {
    const std::lock_guard lock(unit.mutex);
    UnitResult& result = unit.result;
    result.tally += tally;
    result.cpuSeconds += cpuSeconds;
    result.finds.takeAll(finds);
    if (--unit.tasksLeft == 0) return sink_.finish(std::move(result));
    if (result.finds.size() >= 4 * kFindsHeld) sink_.spill(*result.unit, std::exchange(result.finds, {}));
  }

  const Plan& plan_;
  int taskLength_;
  const StopFlag& stop_;
  UnitSink& sink_;
  tbb::enumerable_thread_specific<std::unique_ptr<Kernel>> kernels_;
  tbb::task_group tasks_;
};

}  // namespace

int taskLengthOf(const Plan& plan) {
  // Some dozens of trunks, or seven lengths of plain search: about a millisecond.
  return std::max(plan.unitLength, std::min(plan.strategy.trunkLength - 2, plan.goal.length - 7));
}

void searchUnits(const Plan& plan, std::span<const Unit> units, Workforce workforce, const StopFlag& stop,
                 UnitSink& sink) {
  withThreads(workforce.threads, [&] { Scheduler(plan, workforce.kernel, stop, sink).run(units); });
}

}  // namespace postage
