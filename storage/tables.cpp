#include "storage/tables.h"

#include "storage/encoding.h"

namespace postage {
namespace {

template <typename... Values>
void execute(SQLite::Statement& statement, const Values&... values) {
  statement.tryReset();
  int index = 0;
  (statement.bind(++index, values), ...);
  statement.exec();
}

std::int64_t asSigned(std::uint64_t value) { return static_cast<std::int64_t>(value); }

}  // namespace

int keyBytesFor(const Goal& goal) { return treeOf(goal)->greatestElement() < 1 << 16 ? 2 : 3; }

Basis stagedElementsOf(const std::string& key, int keyBytes) {
  Basis elements(key.size() / keyBytes);
  auto byte = key.begin();
  for (int& element : elements) {
    for (int i = 0; i < keyBytes; ++i) element = 256 * element + static_cast<std::uint8_t>(*byte++);
  }
  return elements;
}

Tables::Tables(SQLite::Database& db, const Goal& goal)
    : db_(db),
      tree_(treeOf(goal)),
      keyBytes_(keyBytesFor(goal)),
      stage_(db, "INSERT INTO staged VALUES(?, CAST(? AS BLOB))"),
      deletePrefixes_(db, "DELETE FROM prefixes WHERE unit = ?"),
      addPrefix_(db, "INSERT INTO prefixes(length, last, range, elements, unit, position) VALUES(?, ?, ?, ?, ?, ?)"),
      addBasis_(db, "INSERT INTO bases(length, range, symmetric, elements, position) VALUES(?, ?, ?, ?, ?)"),
      addUnit_(db, R"(
        INSERT OR REPLACE INTO units(id, prefix, work, nodes, nodes_by_length, found, checksum, cpu_seconds,
                                     finished_at, kernel, build) VALUES(?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?))") {}

// The high byte of an element comes first, so that keys sort as the elements do.
void Tables::stage(int owner, BasisView elements) {
  std::string key;
  for (const int element : elements) {
    for (int byte = keyBytes_ - 1; byte >= 0; --byte) key += static_cast<char>(element >> 8 * byte);
  }
  execute(stage_, owner, key);
}

void Tables::takeStaged(int owner, const BasisVisitor& visit) {
  for (SQLite::Statement row(db_, fmt::format("SELECT key FROM staged WHERE owner = {} ORDER BY key", owner));
       row.executeStep();)
    visit(stagedElementsOf(row.getColumn(0).getString(), keyBytes_));
  db_.exec(fmt::format("DELETE FROM staged WHERE owner = {}", owner));
}

Fingerprint Tables::replacePrefixes(int unit, const PrefixSource& source) {
  execute(deletePrefixes_, unit);
  Fingerprint written;
  source([&](BasisView prefix) {
    const FindRecord record = tree_->recordOf(prefix);
    execute(addPrefix_, record.length, record.last, record.range, toJsonArray(prefix), unit, asSigned(written.count));
    written.add(prefix);
  });
  return written;
}

void Tables::addUnit(const UnitRecord& record) {
  auto nodesByLength = std::span<const std::uint64_t>(record.nodesByLength).subspan(lengthOf(record.unit.prefix));
  while (!nodesByLength.empty() && nodesByLength.back() == 0)
    nodesByLength = nodesByLength.first(nodesByLength.size() - 1);
  execute(addUnit_, record.unit.id, toJsonArray(record.unit.prefix), record.unit.work, asSigned(record.nodes),
          toJsonArray(nodesByLength), asSigned(record.finds.count), asSigned(record.finds.checksum), record.cpuSeconds,
          record.finishedAt, record.kernel, record.build);
}

void Tables::addBasis(std::uint64_t position, int range, BasisView basis) {
  execute(addBasis_, lengthOf(basis), range, int{isSymmetric(basis)}, toJsonArray(basis), asSigned(position));
}

}  // namespace postage
