#include "storage/merge.h"

#include <fmt/format.h>

#include <map>

#include "storage/search_writer.h"
#include "storage/tables.h"

namespace postage {
namespace {

struct KnownUnit {
  UnitRecord record;
  Path source;
};

void requireSameSearch(const SearchReader& file, const Plan& plan, const Path& planSource) {
  if (isSameSearch(file.plan(), plan)) return;
  const bool sameProblem = file.plan().problem == plan.problem;
  throw InputError(fmt::format("{} holds a different search ({}{}) from {} ({})", file.path().string(),
                               describe(file.plan().problem), sameProblem ? ", with other bounds or units" : "",
                               planSource.string(), describe(plan.problem)));
}

void requireAgreement(const KnownUnit& known, const UnitRecord& other, const Path& otherSource) {
  const UnitRecord& first = known.record;
  const bool sameNodes = first.nodes == other.nodes || !countsSameNodes(first, other.kernel, other.build);
  if (first.finds == other.finds && sameNodes) return;
  throw StorageError(fmt::format(
      "two runs of unit {} disagree: {} has {} finds in {} nodes, {} has {} finds in {} nodes{}", first.unit.id,
      known.source.string(), first.finds.count, first.nodes, otherSource.string(), other.finds.count, other.nodes,
      first.finds.count == other.finds.count && sameNodes ? ", but not the same finds" : ""));
}

class Merger {
 public:
  Merger(SearchWriter& output, const StopFlag& stop) : output_(output), stop_(stop), units_(output.cut()) {
    for (const UnitRecord& record : output.units()) known_[record.unit.id] = {record, output.path()};
  }

  // Returns how many units were new.
  int add(const SearchReader& input, Tables& tables) {
    requireIntactPrefixes(input);
    int added = 0;
    for (UnitRecord& record : input.units()) {
      checkStop();
      const int id = record.unit.id;
      if (!isPartOf(units_, record.unit)) {
        throw StorageError(fmt::format("unit {} in {} is not part of this search", id, input.path().string()));
      }
      // Its node count cannot be repeated with the weights that the output keeps.
      if (input.plan().strategy != output_.plan().strategy) record.build += " with other weights";
      if (const auto [known, isNew] = known_.try_emplace(id, KnownUnit{record, input.path()}); !isNew) {
        requireAgreement(known->second, record, input.path());
        continue;
      }
      copyUnit(record, input, tables);
      ++added;
    }
    return added;
  }

  void listShardsLeft(MergeOutcome& outcome) const {
    std::map<int, std::pair<bool, bool>> someDoneSomeLeft;
    const std::vector<int> shardOf = dealToShards(units_, outcome.shardCount);
    for (const Unit& unit : units_) {
      auto& [someDone, someLeft] = someDoneSomeLeft[shardOf[unit.id]];
      (known_.contains(unit.id) ? someDone : someLeft) = true;
    }
    for (const auto& [shard, state] : someDoneSomeLeft) {
      if (state.second) (state.first ? outcome.unfinishedShards : outcome.missingShards).push_back(shard);
    }
  }

 private:
  void checkStop() const {
    if (stop_) throw Interrupted();
  }

  // Reading them all compares them with the units' checksums.
  void requireIntactPrefixes(const SearchReader& input) const {
    if (storesPrefixes(input.plan().problem)) input.forEachPrefix([&](BasisView) { checkStop(); });
  }

  void copyUnit(const UnitRecord& record, const SearchReader& input, Tables& tables) const {
    tables.replacePrefixes(record.unit.id, [&](const BasisVisitor& visit) {
      if (record.finds.count == 0) return;
      input.forEachPrefixRecord(record.unit.id, [&](const PrefixRecord& prefix) {
        checkStop();
        visit(prefix.elements);
      });
    });
    tables.addUnit(record);
  }

  SearchWriter& output_;
  const StopFlag& stop_;
  const std::vector<Unit>& units_;
  std::map<int, KnownUnit> known_;
};

void mergeInto(SearchWriter&& writer, const std::vector<Path>& inputs, const StopFlag& stop, MergeOutcome& outcome) {
  Merger merger(writer, stop);
  if (outcome.shardCount == 1) outcome.shardCount = writer.mergedShards().value_or(1);
  writer.transact([&](Tables& tables) {
    for (const Path& input : inputs) {
      if (!std::filesystem::equivalent(input, writer.path()))
        outcome.unitsAdded += merger.add(SearchReader(input), tables);
    }
    writer.noteMerge(outcome.shardCount);
  });
  merger.listShardsLeft(outcome);
}

}  // namespace

MergeOutcome mergeSearches(const Path& output, const std::vector<Path>& inputs, const StopFlag& stop) {
  if (inputs.empty()) throw InputError("there is nothing to merge");
  MergeOutcome outcome;
  const Plan plan = SearchReader(inputs[0]).plan();
  for (const Path& input : inputs) {
    const SearchReader file(input);
    requireSameSearch(file, plan, inputs[0]);
    outcome.shardCount = std::max({outcome.shardCount, file.header().shard.count, file.mergedShards().value_or(1)});
  }

  const WriterLock lock(output);
  const bool isNew = !holdsData(output);
  std::unique_ptr<SearchReader> existing = isNew ? nullptr : std::make_unique<SearchReader>(output);
  if (existing) {
    requireSameSearch(*existing, plan, inputs[0]);
    if (existing->header().shard.count > 1) {
      throw InputError(output.string() + " is a shard itself; name a file for the whole search first, then the shards");
    }
  }
  try {
    mergeInto(isNew ? SearchWriter(output, plan, Shard{}, stop) : SearchWriter(std::move(existing), stop), inputs, stop,
              outcome);
  } catch (...) {
    if (isNew) std::filesystem::remove(companionOf(output, ""));
    throw;
  }
  return outcome;
}

}  // namespace postage
