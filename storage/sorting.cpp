#include "storage/sorting.h"

#include <deque>
#include <queue>

#include "storage/encoding.h"

namespace postage {
namespace {

constexpr int kBasesInStep = 40'000;

std::int64_t numberFrom(SQLite::Database& db, const std::string& sql) { return db.execAndGet(sql).getInt64(); }
std::int64_t basesInTable(SQLite::Database& db) {
  return numberFrom(db, "SELECT coalesce(max(position) + 1, 0) FROM bases");
}
std::int64_t lastOwner(SQLite::Database& db) {
  return numberFrom(db, "SELECT min(coalesce(min(owner), 0), 0) FROM staged");
}

bool isMerging(SQLite::Database& db) {
  return numberFrom(db, fmt::format("SELECT count(*) FROM staged WHERE owner = {}", kMergingMark)) > 0;
}

void moveOutOneRun(SQLite::Database& db, Tables& tables) {
  const std::int64_t first = std::max<std::int64_t>(basesInTable(db) - kBasesInStep, 0);
  const auto owner = static_cast<int>(std::min<std::int64_t>(lastOwner(db), kMergingMark) - 1);
  PrefixList run;
  Basis basis;
  for (SQLite::Statement row(db, fmt::format("SELECT elements FROM bases WHERE position >= {}", first));
       row.executeStep();) {
    readJsonArray(row.getColumn(0).getText(), basis);
    run.add(basis);
  }
  db.exec(fmt::format("DELETE FROM bases WHERE position >= {}", first));
  run.forEachSorted([&](BasisView sorted) { tables.stage(owner, sorted); });
  if (first == 0) tables.stage(kMergingMark, {});
}

// Returns whether none are left.
bool mergeSome(SQLite::Database& db, Tables& tables, int range) {
  std::vector<std::string> merged;
  const std::int64_t last = lastOwner(db);
  {
    using Head = std::pair<std::string, SQLite::Statement*>;
    std::deque<SQLite::Statement> runs;
    std::priority_queue<Head, std::vector<Head>, std::greater<>> heads;
    const auto advance = [&](SQLite::Statement& run) {
      if (run.executeStep()) heads.emplace(run.getColumn(0).getString(), &run);
    };
    for (std::int64_t owner = last; owner < kMergingMark; ++owner)
      advance(runs.emplace_back(db, fmt::format("SELECT key FROM staged WHERE owner = {} ORDER BY key", owner)));
    while (!heads.empty() && merged.size() < kBasesInStep) {
      SQLite::Statement& run = *heads.top().second;
      merged.push_back(heads.top().first);
      heads.pop();
      advance(run);
    }
  }
  // The rows go before the new ones come, which take their pages.
  SQLite::Statement remove(db, "DELETE FROM staged WHERE owner = ? AND key <= CAST(? AS BLOB)");
  for (std::int64_t owner = last; owner < kMergingMark && !merged.empty(); ++owner, remove.reset()) {
    remove.bind(1, owner);
    remove.bind(2, merged.back());
    remove.exec();
  }
  std::int64_t position = basesInTable(db);
  for (const std::string& key : merged) tables.addBasis(position++, range, stagedElementsOf(key, tables.keyBytes()));
  return lastOwner(db) >= kMergingMark;
}

}  // namespace

bool hasSortingBegun(SQLite::Database& db) { return lastOwner(db) < 0; }

bool sortSomeBases(SQLite::Database& db, Tables& tables, int range) {
  if (!isMerging(db)) moveOutOneRun(db, tables);
  if (!isMerging(db) || !mergeSome(db, tables, range)) return false;
  db.exec("DELETE FROM staged");
  return true;
}

std::int64_t stageOfSorting(SQLite::Database& db) {
  if (numberFrom(db, "SELECT joined FROM search") != 0) return -1;
  return hasSortingBegun(db) ? 2 * basesInTable(db) + (isMerging(db) ? 2 : 1) : 0;
}

}  // namespace postage
