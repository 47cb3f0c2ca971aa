// A program written against the headers of release 1.0, by their paths then. It must build and run unchanged.
#include <postage/engine/basis.h>

#include <iostream>

#include "engine/audit.h"
#include "engine/bounds.h"
#include "engine/clock.h"
#include "engine/estimate.h"
#include "engine/goal.h"
#include "engine/join.h"
#include "engine/kernel.h"
#include "engine/plan.h"
#include "engine/prefix_list.h"
#include "engine/problem.h"
#include "engine/published.h"
#include "engine/record.h"
#include "engine/scheduler.h"
#include "engine/start_value.h"
#include "engine/strategy.h"
#include "engine/units.h"
#include "engine/version.h"
#include "storage/files.h"
#include "storage/merge.h"
#include "storage/records.h"
#include "storage/run.h"
#include "storage/search_reader.h"
#include "storage/search_writer.h"
#include "storage/writer_lock.h"

int main() try {
  using namespace postage;
  const TemporaryFolder folder;
  const Plan plan = makePlan({ProblemKind::kRestricted, 20, std::nullopt, 0, 0, {0}, false});
  validate(plan.goal, Strategy{plan.strategy.trunkLength, plan.strategy.levels});
  StopFlag stop = false;
  const Workforce workforce{kernelNamed("auto"), 2};
  {
    const WriterLock lock(folder.path() / "part");
    createSearchFile(folder.path() / "part", plan, Shard{0, 1});
    SearchWriter writer(folder.path() / "part", stop);
    continueSearch(writer, workforce, stop, [](const LiveProgress&) {});
  }
  const int units = mergeSearches(folder.path() / "whole", {folder.path() / "part"}, stop).unitsAdded;
  const WriterLock lock(folder.path() / "whole");
  SearchWriter file(folder.path() / "whole", stop);
  file.join();

  Fingerprint bases;
  const std::optional<int> range = joinPrefixes(
      plan, [&](const BasisVisitor& visit) { file.forEachPrefix(visit); }, [&](BasisView basis) { bases.add(basis); },
      stop);
  Faults faults;
  auditPlan(file.plan(), faults);
  auditRecord(plan, {Shard{}, units, true, file.progress().range}, file, stop, faults);
  const bool sound = faults.count() == 0 && units == std::ssize(cutIntoUnits(plan.goal, plan.unitLength)) &&
                     plan.goal == restrictedGoal(20, rangeOf(constructRestricted(20))) &&
                     plan.assumptions == restrictedAssumptions(20, plan.startRange) && range == publishedN2(20) &&
                     elementLowerBound(20, 152, 20) == 76 && elementUpperBound(1) == 1 &&
                     rangeOf(constructUnrestricted(25)) == rangeOf(knownLongBases()[0]) &&
                     publishedPreambles()[0].step == 11 && estimateSearch(plan, workforce.kernel, 1, stop).nodes > 0;
  std::cout << bases.count << " basis of range " << range.value_or(0) << (sound ? ", sound\n" : ", not sound\n");
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
