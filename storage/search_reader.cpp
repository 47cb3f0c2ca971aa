#include "storage/search_reader.h"

#include <fmt/format.h>

#include "storage/row_pages.h"
#include "storage/schema.h"
#include "storage/stored_prefixes.h"

namespace postage {

SearchReader::SearchReader(Path path, std::unique_ptr<Connection> connection, std::vector<Unit> cut)
    : path_(std::move(path)), connection_(std::move(connection)), cut_(std::move(cut)) {
  StoredHeader stored = connection_->read(readHeader);
  header_ = std::move(stored.header);
  isPlanIntact_ = stored.isIntact;
}

SearchReader::SearchReader(const Path& path, Trust trust)
    : path_(path), connection_(std::make_unique<Connection>(path, Connection::Access::kRead)) {
  auto [stored, moment] = takeHeaderAndSnapshot(*connection_);
  if (trust == Trust::kRefuseAlteredPlan && !stored.isIntact) {
    throw InputError(path.string() + " is damaged: its problem, bounds or weights were altered; see 'postage verify'");
  }
  header_ = std::move(stored.header);
  isPlanIntact_ = stored.isIntact;
  fixedSnapshot_ = std::make_shared<Snapshot>(std::move(moment));
}

SearchReader::~SearchReader() = default;

const std::vector<Unit>& SearchReader::cut() const {
  if (cut_.empty()) cut_ = cutIntoUnits(plan().goal, plan().unitLength);
  return cut_;
}

void SearchReader::requireSearch(const Problem& problem, Shard shard) const {
  if (plan().problem == problem && header_.shard == shard) return;
  throw InputError(fmt::format("{} holds another search ({}), not {}", path_.string(),
                               describe(plan().problem, header_.shard), describe(problem, shard)));
}

std::shared_ptr<const Snapshot> SearchReader::snapshot() const {
  if (fixedSnapshot_) return fixedSnapshot_;
  const std::optional<std::pair<std::int64_t, std::int64_t>> version = connection_->version();
  if (!version || version != latestVersion_)
    latestSnapshot_ = std::make_shared<Snapshot>(takeSnapshot(*connection_, header_));
  latestVersion_ = version;
  return latestSnapshot_;
}

Progress SearchReader::progress() const { return snapshot()->progress; }

int SearchReader::unitsCounted() const { return snapshot()->unitsCounted; }

std::optional<int> SearchReader::mergedShards() const { return snapshot()->mergedShards; }

std::optional<double> SearchReader::firstStart() const { return snapshot()->firstStart; }

std::vector<UnitRecord> SearchReader::units() const { return unitRows(*connection_, *snapshot(), plan().unitLength); }

void SearchReader::forEachPrefixRecord(std::optional<int> unit,
                                       const std::function<void(const PrefixRecord&)>& visit) const {
  forEachPrefixRow(*connection_, *snapshot(), unit, visit);
}

void SearchReader::forEachBasisRecord(const std::function<void(const BasisRecord&)>& visit) const {
  forEachBasisRow(*connection_, *snapshot(), plan(), visit);
}

ChunkSource SearchReader::prefixChunks() const {
  return storedPrefixes(*connection_, snapshot(), plan().goal, [this] { throwAltered("prefixes"); });
}

void SearchReader::forEachPrefix(const BasisVisitor& visit) const {
  const ChunkSource source = prefixChunks();
  source.read(0, [&](const Chunk& chunk) { chunk().forEach(visit); });
  source.check();
}

bool SearchReader::areBasesIntact() const {
  if (fixedSnapshot_ && hasIntactBases_) return true;
  Fingerprint read;
  forEachBasisRecord([&](const BasisRecord& basis) { read.add(basis.elements); });
  hasIntactBases_ = read == (plan().problem.countOnly ? Fingerprint() : progress().join.bases);
  return hasIntactBases_;
}

void SearchReader::requireIntactBases() const {
  if (!areBasesIntact()) throwAltered("bases");
}

void SearchReader::forEachBasis(const BasisVisitor& visit) const {
  requireIntactBases();
  forEachBasisRecord([&](const BasisRecord& basis) { visit(basis.elements); });
}

void SearchReader::throwAltered(const std::string& what) const {
  throw StorageError(
      fmt::format("the {} in {} are not those that were found; see 'postage verify'", what, path_.string()));
}

}  // namespace postage
