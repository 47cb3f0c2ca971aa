#include "storage/search_writer.h"

#include <fmt/format.h>
#include <sqlite3.h>

#include <utility>

#include "engine/support/version.h"
#include "storage/connection.h"
#include "storage/schema.h"
#include "storage/tables.h"

namespace postage {
namespace {

constexpr double kGraceSeconds = 1;
constexpr int kWaitMs = 20;
constexpr int kAttemptsBeforeNotice = 100;
constexpr int kBasesOwner = -1;
// A larger file takes too long to rewrite.
constexpr std::uintmax_t kLargestFileCompacted = 64 << 20;

const char* journalModeFor(const Path& path) {
  return isOnNetworkFileSystem(path) ? "PRAGMA journal_mode = DELETE" : "PRAGMA journal_mode = WAL";
}

double secondsSince1970() { return Seconds(std::chrono::system_clock::now().time_since_epoch()).count(); }

// Opening for writing may play a log into the file, so a reader has to accept it first, and then let go.
Path pathOfAccepted(std::unique_ptr<SearchReader> reader) {
  Path path = reader->path();
  reader.reset();
  return path;
}

std::unique_ptr<Connection> openForWriting(const Path& path) {
  auto connection = std::make_unique<Connection>(path, Connection::Access::kWrite);
  connection->use([](SQLite::Database& db) {
    db.setBusyTimeout(10'000);
    db.exec("PRAGMA synchronous = FULL");
  });
  return connection;
}

// Returns the cut.
std::vector<Unit> createFile(const Path& path, const Plan& plan, Shard shard) {
  std::vector<Unit> cut = cutIntoUnits(plan.goal, plan.unitLength);
  SearchHeader header{plan, shard};
  for (const Unit& unit : unitsOfShard(cut, shard)) {
    ++header.unitCount;
    header.totalWork += unit.work;
  }
  const Path temporary = companionOf(path, "-new");
  const auto removeTemporary = [&] {
    for (const char* suffix : {"", "-wal", "-shm"}) std::filesystem::remove(companionOf(temporary, suffix));
  };
  removeTemporary();
  try {
    {
      SQLite::Database db(temporary.string(), SQLite::OPEN_READWRITE | SQLite::OPEN_CREATE);
      db.exec("PRAGMA journal_mode = MEMORY; PRAGMA synchronous = OFF");
      createSchema(db, header);
      db.exec(journalModeFor(path));
    }
    publish(temporary, path);
  } catch (const SQLite::Exception& error) {
    removeTemporary();
    throw StorageError(fmt::format("cannot write {}: {}", path.string(), error.what()));
  }
  return cut;
}

}  // namespace

void createSearchFile(const Path& path, const Plan& plan, Shard shard) { createFile(path, plan, shard); }

SearchWriter::SearchWriter(const Path& path, const StopFlag& stop, std::function<void()> onBlocked)
    : SearchWriter(std::make_unique<SearchReader>(path), stop, std::move(onBlocked)) {}

SearchWriter::SearchWriter(std::unique_ptr<SearchReader> reader, const StopFlag& stop, std::function<void()> onBlocked)
    : SearchWriter(AcceptedFile{pathOfAccepted(std::move(reader)), {}}, stop, std::move(onBlocked)) {}

SearchWriter::SearchWriter(const Path& path, const Plan& plan, Shard shard, const StopFlag& stop,
                           std::function<void()> onBlocked)
    : SearchWriter(AcceptedFile{path, createFile(path, plan, shard)}, stop, std::move(onBlocked)) {}

SearchWriter::SearchWriter(AcceptedFile file, const StopFlag& stop, std::function<void()> onBlocked)
    : SearchReader(file.path, openForWriting(file.path), std::move(file.cut)),
      stop_(stop),
      onBlocked_(std::move(onBlocked)) {
  connection().use([&](SQLite::Database& db) {
    db.exec("COMMIT");
    const auto onBusy = [](void* self, int attempts) {
      return static_cast<SearchWriter*>(self)->waitForOtherProgram(attempts) ? 1 : 0;
    };
    sqlite3_busy_handler(db.getHandle(), onBusy, this);
  });
}

SearchWriter::~SearchWriter() {
  try {
    tidyUp();
  } catch (const std::exception&) {
    // Everything is committed, and the file is sound as it is.
  }
}

// An unfinished file keeps its write-ahead mode, so that a reader can never hold up the next run. A finished one drops
// it, so that any SQLite program can read it in a read-only folder.
void SearchWriter::tidyUp() {
  const bool complete = progress().complete;
  connection().use([&](SQLite::Database& db) {
    db.setBusyTimeout(100);
    if (!complete) return;
    db.exec("PRAGMA journal_mode = DELETE");
    const std::uintmax_t size = std::filesystem::file_size(path());
    if (size > kLargestFileCompacted / 64 && size <= kLargestFileCompacted && !stop_) db.exec("VACUUM");
  });
}

bool SearchWriter::isOutOfTime() {
  if (stop_ && !sinceStop_) sinceStop_.emplace();
  return sinceStop_ && sinceStop_->seconds() > kGraceSeconds;
}

bool SearchWriter::waitForOtherProgram(int attempts) {
  if (attempts == kAttemptsBeforeNotice && onBlocked_) std::exchange(onBlocked_, {})();
  sqlite3_sleep(kWaitMs);
  return !isOutOfTime();
}

void SearchWriter::execute(const std::string& sql) {
  connection().use([&](SQLite::Database& db) { db.exec(sql); });
}

void SearchWriter::transact(const std::function<void(Tables&)>& work) {
  connection().use([&](SQLite::Database& db) {
    db.exec("BEGIN IMMEDIATE");
    try {
      Tables tables(db);
      work(tables);
      db.exec("COMMIT");
    } catch (...) {
      // A full disk may have undone only the last statement.
      db.tryExec("ROLLBACK");
      throw;
    }
  });
}

void SearchWriter::beginRun(Workforce workforce) {
  connection().use([&](SQLite::Database& db) {
    db.tryExec(journalModeFor(path()));
    transact([&](Tables&) {
      // What an earlier run staged belongs to units that it did not finish.
      db.exec("DELETE FROM staged; DELETE FROM bases");
      db.exec(
          "UPDATE search SET units_done = (SELECT count(*) FROM units), joined = 0, range = NULL, bases_checksum = 0");
      SQLite::Statement insert(db, "INSERT INTO runs VALUES(NULL, ?1, ?1, 0, 0, ?2, ?3, ?4, ?5)");
      insert.bind(1, secondsSince1970());
      insert.bind(2, workforce.threads);
      insert.bind(3, nameOf(workforce.kernel));
      insert.bind(4, buildName());
      insert.bind(5, thisProcess());
      insert.exec();
      run_ = db.getLastInsertRowid();
    });
  });
}

void SearchWriter::endRun() {
  transact([&](Tables&) { execute(fmt::format("UPDATE runs SET ended = 1 WHERE id = {}", run_)); });
}

void SearchWriter::noteUnitsFinished(int count, std::int64_t work) {
  execute(
      fmt::format("UPDATE search SET units_done = units_done + {}; "
                  "UPDATE runs SET updated = {}, work = work + {} WHERE id = {}",
                  count, secondsSince1970(), work, run_));
}

void SearchWriter::noteMerge(int shardCount) {
  execute(fmt::format("UPDATE search SET units_done = (SELECT count(*) FROM units), merged_shards = {}", shardCount));
}

void SearchWriter::join() {
  transact([&](Tables& tables) {
    requireJoinable(*this);
    execute("DELETE FROM staged");
    const std::optional<int> range = joinPrefixes(
        plan(), [&](const BasisVisitor& visit) { forEachPrefix(visit); },
        [&](BasisView basis) { tables.stage(kBasesOwner, basis); }, stop_);
    const Fingerprint bases = tables.replaceBases([&](const BasisVisitor& visit) {
      tables.takeStaged(kBasesOwner, [&](BasisView basis) {
        if (isOutOfTime()) throw Interrupted();
        visit(basis);
      });
    });
    execute(fmt::format("UPDATE search SET joined = 1, range = {}, bases_checksum = {}",
                        range ? std::to_string(*range) : "NULL", static_cast<std::int64_t>(bases.checksum)));
  });
}

void requireJoinable(const SearchReader& file) {
  const SearchHeader& header = file.header();
  const std::string name = file.path().string();
  if (header.plan.problem.kind == ProblemKind::kPrefixes) {
    throw InputError(name + " holds a search for prefixes, which has nothing to join");
  }
  if (header.shard.count > 1) {
    throw InputError(fmt::format("{} is only shard {}/{}; merge all the shards first", name, header.shard.index,
                                 header.shard.count));
  }
  if (const Progress progress = file.progress(); !progress.searched) {
    throw InputError(fmt::format("the search in {} is unfinished: {} of {} units are left, about {:.1f}% of the work",
                                 name, header.unitCount - progress.unitsDone, header.unitCount,
                                 100 * (1 - progress.fractionDone)));
  }
}

}  // namespace postage
