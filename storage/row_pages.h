// Reads the rows that a snapshot has, a page at a time. No transaction is open while a page is visited.
#pragma once

#include <functional>
#include <string>

#include "engine/audit/record.h"
#include "storage/snapshot.h"

namespace postage {

struct PrefixKey {
  std::int64_t unit = INT64_MIN;
  std::int64_t position = INT64_MIN;
};

// The elements of the prefixes from `from` on, a line each.
void forEachPrefixPage(const Connection& connection, const Snapshot& snapshot, PrefixKey from,
                       const std::function<void(std::string lines)>& visit);

// Rows that no finished work accounts for are given too, for the audit to name.
void forEachPrefixRow(const Connection& connection, const Snapshot& snapshot, std::optional<int> unit,
                      const std::function<void(const PrefixRecord&)>& visit);
void forEachBasisRow(const Connection& connection, const Snapshot& snapshot, const Plan& plan,
                     const std::function<void(const BasisRecord&)>& visit);

// By id.
std::vector<UnitRecord> unitRows(const Connection& connection, const Snapshot& snapshot, int unitLength);

}  // namespace postage
