// The part of the audit that searches again.
#include <algorithm>
#include <map>

#include "engine/audit.h"
#include "engine/clock.h"
#include "engine/sampling.h"
#include "engine/version.h"

namespace postage {
namespace {

using std::to_string;

// The reference kernel's subtrees are kept between these, by moving their roots up or down.
constexpr std::uint64_t kFewestReferenceNodes = 1'000'000;
constexpr std::uint64_t kMostReferenceNodes = 30'000'000;

// Shuffled, with those that have finds in every other place for as long as they last.
std::vector<const UnitRecord*> sampleOf(const std::vector<UnitRecord>& units, Random& random) {
  std::array<std::vector<const UnitRecord*>, 2> byFinds;
  for (const UnitRecord& unit : units) byFinds[unit.finds.count > 0 ? 0 : 1].push_back(&unit);
  for (auto& group : byFinds) random.shuffle(group);
  std::vector<const UnitRecord*> sample;
  for (std::size_t i = 0; sample.size() < units.size(); ++i) {
    for (const auto& group : byFinds) {
      if (i < group.size()) sample.push_back(group[i]);
    }
  }
  return sample;
}

class Rerun final : public UnitSink {
 public:
  Rerun(const Plan& plan, const std::vector<const UnitRecord*>& sample, KernelKind kernel, Faults& faults)
      : countOnly_(plan.problem.countOnly), kernel_(nameOf(kernel)), faults_(faults) {
    for (const UnitRecord* record : sample) records_[record->unit.id] = record;
  }

  void spill(const Unit& unit, PrefixList finds) override {
    const std::lock_guard lock(mutex_);
    finds.forEachSorted([&](BasisView prefix) { finds_[unit.id].add(prefix); });
  }

  void finish(UnitResult result) override {
    spill(*result.unit, std::move(result.finds));
    const std::lock_guard lock(mutex_);
    const UnitRecord& record = *records_.at(result.unit->id);
    const std::string unit = "unit " + to_string(record.unit.id) + ", run again, ";
    if ((countOnly_ ? Fingerprint{result.tally.found} : finds_[record.unit.id]) != record.finds) {
      faults_.add(unit + "gives other finds: " + to_string(result.tally.found) + " against the stored " +
                  to_string(record.finds.count));
    } else if (countsSameNodes(record, kernel_, buildName()) && result.tally.nodes != record.nodesByLength) {
      faults_.add(unit + "visits " + to_string(totalOf(result.tally.nodes)) + " nodes against the stored " +
                  to_string(record.nodes));
    }
    ++finished_;
  }

  [[nodiscard]] int finished() const { return finished_; }

 private:
  bool countOnly_;
  std::string kernel_;
  Faults& faults_;
  std::mutex mutex_;
  std::map<int, const UnitRecord*> records_;
  std::map<int, Fingerprint> finds_;
  int finished_ = 0;
};

int rerunUnits(const Plan& plan, std::vector<const UnitRecord*> sample, const SamplingEffort& effort,
               const StopFlag& stop, Faults& faults) {
  sample.resize(std::min<std::size_t>(sample.size(), effort.samples));
  std::vector<Unit> units(sample.size());
  std::ranges::transform(sample, units.begin(), &UnitRecord::unit);
  Rerun rerun(plan, sample, effort.workforce.kernel, faults);
  Deadline deadline(effort.seconds / 2, stop);
  searchUnits(plan, units, effort.workforce, deadline.flag(), rerun);
  return rerun.finished();
}

class ReferenceCheck {
 public:
  ReferenceCheck(const Plan& plan, const SearchRecord& record, KernelKind fastKernel, Random& random)
      : plan_(plan),
        record_(record),
        random_(random),
        fast_(makeKernel(fastKernel, plan.goal, plan.strategy)),
        reference_(makeKernel(KernelKind::kReference, plan.goal, plan.strategy)) {
    rootLength_.fill(std::max(plan.unitLength, tightestLength(plan.goal, 0) - 6));
  }

  void check(const UnitRecord& unit, const StopFlag& stop, Sampled& sampled, Faults& faults) {
    const bool aroundFind = unit.finds.count > 0 && !plan_.problem.countOnly;
    int& length = rootLength_[aroundFind ? 1 : 0];
    const Basis root = aroundFind ? rootAroundFind(unit, length) : randomRoot(unit, length);
    std::uint64_t nodes = 0;
    const Fingerprint right = search(*reference_, root, stop, nodes);
    std::uint64_t fastNodes = 0;
    const Fingerprint fast = search(*fast_, root, stop, fastNodes);
    if (stop) return;
    if (fast != right || (!plan_.problem.countOnly && storedUnder(root, unit) != right)) {
      faults.add("under " + spelled(root) + " the reference kernel finds other prefixes: " + to_string(right.count) +
                 " of them");
    }
    ++sampled.subtrees;
    sampled.subtreesWithFinds += right.count > 0 ? 1 : 0;
    if (nodes < kFewestReferenceNodes && length > plan_.unitLength && lengthOf(root) == length) --length;
    if (nodes > kMostReferenceNodes && length < plan_.goal.length) ++length;
  }

 private:
  static Fingerprint search(Kernel& kernel, const Basis& root, const StopFlag& stop, std::uint64_t& nodes) {
    Fingerprint finds;
    Collector collector;
    collector.onFind = [&](BasisView prefix) { finds.add(prefix); };
    collector.stop = &stop;
    kernel.search(root, collector);
    nodes = totalOf(collector.tally.nodes);
    return finds;
  }

  Basis rootAroundFind(const UnitRecord& unit, int length) {
    std::uint64_t before = random_.below(unit.finds.count);
    Basis root;
    record_.forEachPrefixRecord(unit.unit.id, [&](const PrefixRecord& prefix) {
      if (before-- == 0) root.assign(prefix.elements.begin(), prefix.elements.begin() + length + 1);
    });
    return root;
  }

  // Shorter than asked if the bounds leave no prefix of that length.
  Basis randomRoot(const UnitRecord& unit, int length) {
    Goal goal = plan_.goal;
    goal.under = unit.unit.prefix;
    Population population(goal, 64, random_.below(UINT64_MAX));
    Basis root = goal.under;
    while (lengthOf(root) < length) {
      population.advanceTo(lengthOf(root) + 1);
      if (population.members().empty()) break;
      root = population.members().front().toBasis();
    }
    return root;
  }

  [[nodiscard]] Fingerprint storedUnder(const Basis& root, const UnitRecord& unit) const {
    Fingerprint stored;
    record_.forEachPrefixRecord(unit.unit.id, [&](const PrefixRecord& prefix) {
      if (std::equal(root.begin(), root.end(), prefix.elements.begin())) stored.add(prefix.elements);
    });
    return stored;
  }

  const Plan& plan_;
  const SearchRecord& record_;
  Random& random_;
  std::unique_ptr<Kernel> fast_;
  std::unique_ptr<Kernel> reference_;
  std::array<int, 2> rootLength_{};  // of random roots, and of those around a find
};

}  // namespace

Sampled auditBySampling(const Plan& plan, const SearchRecord& record, const SamplingEffort& effort,
                        const StopFlag& stop, Faults& faults) {
  Sampled sampled;
  const std::vector<UnitRecord> units = record.units();
  if (units.empty()) return sampled;
  Deadline deadline(effort.seconds, stop);
  Random random(effort.seed);
  sampled.units = rerunUnits(plan, sampleOf(units, random), effort, stop, faults);

  std::vector<const UnitRecord*> withFinds = sampleOf(units, random);
  std::erase_if(withFinds, [](const UnitRecord* unit) { return unit->finds.count == 0; });
  ReferenceCheck reference(plan, record, effort.workforce.kernel, random);
  for (int i = 0; i < effort.samples && !deadline.flag(); ++i) {
    const bool withFind = i % 2 == 0 && !withFinds.empty();
    reference.check(withFind ? *withFinds[i / 2 % withFinds.size()] : units[random.below(units.size())],
                    deadline.flag(), sampled, faults);
  }
  return sampled;
}

}  // namespace postage
