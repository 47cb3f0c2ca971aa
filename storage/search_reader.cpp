#include "storage/search_reader.h"

#include "storage/connection.h"
#include "storage/encoding.h"
#include "storage/schema.h"
#include "storage/writer_lock.h"

namespace postage {
namespace {

std::optional<int> optionalInt(const SQLite::Column& column) {
  return column.isNull() ? std::nullopt : std::optional(column.getInt());
}

std::optional<RunRecord> lastRunOf(SQLite::Database& db) {
  SQLite::Statement row(db,
                        "SELECT started, updated, ended, work, threads, kernel, process FROM runs ORDER BY id DESC");
  if (!row.executeStep()) return std::nullopt;
  return RunRecord{row.getColumn(0),
                   row.getColumn(1),
                   row.getColumn(2).getInt() != 0,
                   row.getColumn(3).getInt64(),
                   row.getColumn(4),
                   row.getColumn(5).getString(),
                   row.getColumn(6).getString()};
}

void addPace(const SearchHeader& header, double workDone, Progress& progress) {
  const std::optional<RunRecord>& run = progress.lastRun;
  if (progress.searched) progress.secondsLeft = 0;
  if (progress.searched || !run || run->work <= 0 || run->updated <= run->started || workDone <= 0) return;
  const double workPerSecond = static_cast<double>(run->work) / (run->updated - run->started);
  progress.secondsLeft = (static_cast<double>(header.totalWork) - workDone) / workPerSecond;
  progress.nodesPerSecond = workPerSecond * static_cast<double>(progress.nodes) / workDone;
}

}  // namespace

SearchReader::SearchReader(Path path, std::unique_ptr<Connection> connection, std::vector<Unit> cut)
    : path_(std::move(path)),
      writerWasActive_(WriterLock::isHeld(path_)),
      connection_(std::move(connection)),
      cut_(std::move(cut)) {
  connection_->use([&](SQLite::Database& db) {
    db.exec("BEGIN");
    header_ = readHeader(db);
  });
}

SearchReader::SearchReader(const Path& path, Trust trust)
    : SearchReader(path, std::make_unique<Connection>(path, Connection::Access::kRead)) {
  if (trust == Trust::kRefuseAlteredPlan && !isPlanIntact()) {
    throw InputError(path.string() + " is damaged: its problem, bounds or weights were altered; see 'postage verify'");
  }
}

SearchReader::~SearchReader() = default;

const std::vector<Unit>& SearchReader::cut() const {
  if (cut_.empty()) cut_ = cutIntoUnits(plan().goal, plan().unitLength);
  return cut_;
}

bool SearchReader::isPlanIntact() const {
  return connection_->use([&](SQLite::Database& db) { return isHeaderIntact(db, header_); });
}

void SearchReader::requireSearch(const Problem& problem, Shard shard) const {
  if (plan().problem == problem && header_.shard == shard) return;
  throw InputError(fmt::format("{} holds another search ({}), not {}", path_.string(),
                               describe(plan().problem, header_.shard), describe(problem, shard)));
}

Progress SearchReader::progress() const {
  return connection_->use([&](SQLite::Database& db) {
    SQLite::Statement row(db, R"(
      SELECT count(*), total(work), sum(nodes), sum(found), total(cpu_seconds),
             (SELECT group_concat(kernel, '+') FROM (SELECT DISTINCT kernel FROM units ORDER BY kernel)),
             (SELECT joined FROM search), (SELECT range FROM search), (SELECT count(*) FROM bases) FROM units)");
    row.executeStep();
    Progress progress;
    progress.unitsDone = row.getColumn(0);
    progress.searched = progress.unitsDone == header_.unitCount;
    const double workDone = row.getColumn(1);
    progress.fractionDone = progress.searched ? 1 : workDone / static_cast<double>(header_.totalWork);
    progress.nodes = row.getColumn(2).getInt64();
    progress.found = row.getColumn(3).getInt64();
    progress.cpuSeconds = row.getColumn(4);
    progress.kernels = row.getColumn(5).getString();
    progress.joined = row.getColumn(6).getInt() != 0;
    progress.complete = progress.searched && (progress.joined || !needsJoin(header_));
    progress.range = optionalInt(row.getColumn(7));
    progress.basisCount = row.getColumn(8).getInt64();
    progress.lastRun = lastRunOf(db);
    if (progress.kernels.empty() && progress.lastRun) progress.kernels = progress.lastRun->kernel;
    // The lock is looked at before and after the snapshot, so a run that starts or ends between is not a crash.
    if (writerWasActive_ || WriterLock::isHeld(path_)) {
      progress.state = RunState::kRunning;
    } else if (progress.lastRun && !progress.lastRun->ended && !progress.complete) {
      progress.state = RunState::kCrashed;
    }
    addPace(header_, workDone, progress);
    return progress;
  });
}

int SearchReader::unitsCounted() const {
  return connection_->use([](SQLite::Database& db) { return db.execAndGet("SELECT units_done FROM search").getInt(); });
}

std::optional<int> SearchReader::mergedShards() const {
  return connection_->use(
      [](SQLite::Database& db) { return optionalInt(db.execAndGet("SELECT merged_shards FROM search")); });
}

std::optional<double> SearchReader::firstStart() const {
  return connection_->use([](SQLite::Database& db) {
    const SQLite::Column first = db.execAndGet("SELECT min(started) FROM runs");
    return first.isNull() ? std::nullopt : std::optional(first.getDouble());
  });
}

std::vector<UnitRecord> SearchReader::units() const {
  return connection_->use([&](SQLite::Database& db) {
    std::vector<UnitRecord> units;
    SQLite::Statement row(db, R"(
      SELECT id, prefix, work, nodes, nodes_by_length, found, checksum, cpu_seconds, finished_at, kernel, build
      FROM units ORDER BY id)");
    while (row.executeStep()) {
      UnitRecord& record = units.emplace_back();
      record.unit = {row.getColumn(0), fromJsonArray(row.getColumn(1).getText()), row.getColumn(2).getInt64()};
      record.nodes = row.getColumn(3).getInt64();
      std::size_t length = plan().unitLength;
      for (const std::uint64_t nodes : fromJsonArray<std::uint64_t>(row.getColumn(4).getText())) {
        if (length < record.nodesByLength.size()) record.nodesByLength[length++] = nodes;
      }
      record.finds.count = row.getColumn(5).getInt64();
      record.finds.checksum = row.getColumn(6).getInt64();
      record.cpuSeconds = row.getColumn(7);
      record.finishedAt = row.getColumn(8).getInt64();
      record.kernel = row.getColumn(9).getString();
      record.build = row.getColumn(10).getString();
    }
    return units;
  });
}

void SearchReader::forEachPrefixRecord(std::optional<int> unit,
                                       const std::function<void(const PrefixRecord&)>& visit) const {
  connection_->use([&](SQLite::Database& db) {
    SQLite::Statement row(
        db, fmt::format("SELECT elements, unit, length, last, range FROM prefixes {} ORDER BY unit, position",
                        unit ? fmt::format("WHERE unit = {}", *unit) : ""));
    while (row.executeStep()) {
      visit({fromJsonArray(row.getColumn(0).getText()), row.getColumn(1), row.getColumn(2), row.getColumn(3),
             row.getColumn(4)});
    }
  });
}

void SearchReader::forEachBasisRecord(const std::function<void(const BasisRecord&)>& visit) const {
  connection_->use([&](SQLite::Database& db) {
    for (SQLite::Statement row(db, "SELECT elements, length, range, symmetric FROM bases ORDER BY position");
         row.executeStep();) {
      visit({fromJsonArray(row.getColumn(0).getText()), row.getColumn(1), row.getColumn(2),
             row.getColumn(3).getInt() != 0});
    }
  });
}

void SearchReader::forEachPrefix(const BasisVisitor& visit) const {
  Fingerprint written;
  connection_->use([&](SQLite::Database& db) {
    for (SQLite::Statement row(db, "SELECT found, checksum FROM units WHERE found != 0"); row.executeStep();) {
      written.count += row.getColumn(0).getInt64();
      written.checksum += row.getColumn(1).getInt64();
    }
  });
  Fingerprint read;
  Basis previous;
  forEachPrefixRecord(std::nullopt, [&](const PrefixRecord& prefix) {
    const Basis& elements = prefix.elements;
    const bool wellFormed = lengthOf(elements) == plan().goal.length && isWellFormed(elements) &&
                            elements.back() <= pairCount(kMaxPrefixLength) && previous < elements;
    if (!wellFormed) throwAltered("prefixes");
    previous = elements;
    read.add(elements);
    visit(elements);
  });
  if (read != written) throwAltered("prefixes");
}

void SearchReader::requireIntactBases() const {
  const auto written = connection_->use(
      [](SQLite::Database& db) { return db.execAndGet("SELECT bases_checksum FROM search").getInt64(); });
  Fingerprint read;
  forEachBasisRecord([&](const BasisRecord& basis) { read.add(basis.elements); });
  if (read.checksum != static_cast<std::uint64_t>(written)) throwAltered("bases");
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
