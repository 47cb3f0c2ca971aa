#include "storage/row_pages.h"

#include <climits>

#include "engine/kinds/kind.h"
#include "storage/columns.h"
#include "storage/encoding.h"
#include "storage/sorting.h"

namespace postage {
namespace {

constexpr int kRowsInPage = 1024;

// `sql` selects a key of two columns first, in its order, from the key ?1, ?2 on.
template <typename Page, typename Add, typename Visit>
void forEachPage(const Connection& connection, const std::string& sql, PrefixKey from, const Add& add,
                 const Visit& visit) {
  for (std::optional<PrefixKey> next = from; next;) {
    auto [page, after] = connection.read([&, key = *next](SQLite::Database& db) {
      std::pair<Page, std::optional<PrefixKey>> result;
      SQLite::Statement row(db, sql);
      row.bind(1, key.unit);
      row.bind(2, key.position);
      for (int count = 0; !result.second && row.executeStep(); ++count) {
        if (count < kRowsInPage) {
          add(db, row, result.first);
        } else {
          result.second = {wideIntIn(row.getColumn(0)), wideIntIn(row.getColumn(1))};
        }
      }
      return result;
    });
    next = after;
    visit(std::move(page));
  }
}

std::string prefixQuery(const char* columns, std::optional<int> unit) {
  return fmt::format("SELECT unit, position, {} FROM prefixes WHERE {} ORDER BY unit, position", columns,
                     unit ? "unit = ?1 AND position >= ?2" : "(unit, position) >= (?1, ?2)");
}

// Tells whether a unit was finished only after the snapshot. Rows come by unit, so it remembers the last one.
class LateUnits {
 public:
  explicit LateUnits(const Snapshot& snapshot) : snapshot_(snapshot) {}

  bool has(SQLite::Database& db, std::int64_t unit) {
    if (unit != last_) {
      isLate_ = !snapshot_.hasUnit(unit) &&
                db.execAndGet(fmt::format("SELECT count(*) FROM units WHERE id = {}", unit)).getInt() > 0;
    }
    last_ = unit;
    return isLate_;
  }

 private:
  const Snapshot& snapshot_;
  std::optional<std::int64_t> last_;
  bool isLate_ = false;
};

using StagedKey = std::pair<int, std::string>;

// A page of the bases that are being sorted.
std::vector<StagedKey> runKeysAfter(SQLite::Database& db, const StagedKey& after) {
  SQLite::Statement row(db, fmt::format("SELECT owner, key FROM staged WHERE (owner, key) > (?, CAST(? AS BLOB)) AND "
                                        "owner < {} ORDER BY 1, 2 LIMIT {}",
                                        kMergingMark, kRowsInPage));
  row.bind(1, after.first);
  row.bind(2, after.second);
  std::vector<StagedKey> keys;
  while (row.executeStep()) keys.emplace_back(row.getColumn(0).getInt(), row.getColumn(1).getString());
  return keys;
}

UnitRecord unitIn(SQLite::Statement& row, std::size_t length) {
  UnitRecord record;
  record.unit = {intIn(row.getColumn(1)), fromJsonArray(row.getColumn(2).getText()), wideIntIn(row.getColumn(3))};
  record.nodes = wideIntIn(row.getColumn(4));
  for (const std::uint64_t nodes : fromJsonArray<std::uint64_t>(row.getColumn(5).getText())) {
    if (length < record.nodesByLength.size()) record.nodesByLength[length++] = nodes;
  }
  record.finds.count = wideIntIn(row.getColumn(6));
  record.finds.checksum = wideIntIn(row.getColumn(7));
  record.cpuSeconds = realIn(row.getColumn(8));
  record.finishedAt = wideIntIn(row.getColumn(9));
  record.kernel = row.getColumn(10).getString();
  record.build = row.getColumn(11).getString();
  return record;
}

}  // namespace

void forEachPrefixPage(const Connection& connection, const Snapshot& snapshot, PrefixKey from,
                       const std::function<void(std::string lines)>& visit) {
  LateUnits late(snapshot);
  const auto add = [&](SQLite::Database& db, SQLite::Statement& row, std::string& lines) {
    if (!late.has(db, wideIntIn(row.getColumn(0)))) lines.append(row.getColumn(2).getText()).push_back('\n');
  };
  forEachPage<std::string>(connection, prefixQuery("elements", {}), from, add, visit);
}

void forEachPrefixRow(const Connection& connection, const Snapshot& snapshot, std::optional<int> unit,
                      const std::function<void(const PrefixRecord&)>& visit) {
  LateUnits late(snapshot);
  const auto add = [&](SQLite::Database& db, SQLite::Statement& row, std::vector<PrefixRecord>& page) {
    if (late.has(db, wideIntIn(row.getColumn(0)))) return;
    page.push_back({fromJsonArray(row.getColumn(2).getText()), intIn(row.getColumn(0)), intIn(row.getColumn(3)),
                    intIn(row.getColumn(4)), intIn(row.getColumn(5))});
  };
  forEachPage<std::vector<PrefixRecord>>(connection, prefixQuery("elements, length, last, range", unit),
                                         unit ? PrefixKey{*unit} : PrefixKey(), add, [&](const auto& page) {
                                           for (const PrefixRecord& prefix : page) visit(prefix);
                                         });
}

void forEachBasisRow(const Connection& connection, const Snapshot& snapshot, const Plan& plan,
                     const std::function<void(const BasisRecord&)>& visit) {
  // A page is refilled in place, since this reads every basis that is printed.
  std::vector<BasisRecord> page(kRowsInPage);
  const auto add = [&](SQLite::Database&, SQLite::Statement& row, std::size_t& size) {
    BasisRecord& basis = page[size++];
    readJsonArray(row.getColumn(2).getText(), basis.elements);
    basis.length = intIn(row.getColumn(3));
    basis.range = intIn(row.getColumn(4));
    basis.symmetric = flagIn(row.getColumn(5));
  };
  // A join that has gone on since has added rows past those of the snapshot.
  const std::string sql = fmt::format(R"(
    SELECT ?1, position, elements, length, range, symmetric FROM bases
    WHERE position >= ?2 AND (position < {} OR position >= (SELECT bases FROM join_state)) ORDER BY position)",
                                      snapshot.progress.basisCount);
  const bool mayMove = !snapshot.progress.joined && !traitsOf(plan.problem).joinsInOrder;
  // After a page is read, so it covers that too.
  const auto requireUnmoved = [&] {
    if (mayMove && connection.read(stageOfSorting) != snapshot.stageOfSorting)
      throw BasesMoved("a join is sorting the bases in " + connection.path().string() +
                       "; try again once it has ended");
  };
  forEachPage<std::size_t>(connection, sql, {}, add, [&](std::size_t size) {
    requireUnmoved();
    for (const BasisRecord& basis : std::span(page).first(size)) visit(basis);
  });
  if (snapshot.stageOfSorting <= 0) return;
  const int keyBytes = keyBytesFor(plan.goal);
  for (StagedKey after{INT_MIN, ""};;) {
    const std::vector<StagedKey> keys = connection.read([&](SQLite::Database& db) { return runKeysAfter(db, after); });
    requireUnmoved();
    if (keys.empty()) return;
    for (const StagedKey& key : keys) {
      const Basis basis = stagedElementsOf(key.second, keyBytes);
      visit({.elements = basis,
             .length = lengthOf(basis),
             .range = snapshot.progress.join.range.value_or(0),
             .symmetric = isSymmetric(basis)});
    }
    after = keys.back();
  }
}

std::vector<UnitRecord> unitRows(const Connection& connection, const Snapshot& snapshot, int unitLength) {
  std::vector<UnitRecord> units;
  const auto add = [&](SQLite::Database&, SQLite::Statement& row, std::vector<UnitRecord>& page) {
    if (snapshot.hasUnit(wideIntIn(row.getColumn(1)))) page.push_back(unitIn(row, unitLength));
  };
  forEachPage<std::vector<UnitRecord>>(
      connection, R"(
    SELECT ?1, id, prefix, work, nodes, nodes_by_length, found, checksum, cpu_seconds, finished_at, kernel, build
    FROM units WHERE id >= ?2 ORDER BY id)",
      {}, add, [&](std::vector<UnitRecord> page) { std::ranges::move(page, std::back_inserter(units)); });
  return units;
}

}  // namespace postage
