// What a file held at one moment. A finished unit never changes, and a basis only in the sort that ends a one-sided
// join, so their rows can be read later, in short transactions that hold up no writer: this says which of them count.
#pragma once

#include <vector>

#include "storage/connection.h"
#include "storage/schema.h"

namespace postage {

struct Snapshot {
  struct UnitFinds {
    int id = 0;
    Fingerprint finds;
  };

  [[nodiscard]] bool hasUnit(std::int64_t id) const {
    return std::ranges::binary_search(units, id, {}, [](const UnitFinds& unit) { return std::int64_t{unit.id}; });
  }

  Progress progress;
  std::vector<UnitFinds> units;  // by id
  int unitsCounted = 0;
  std::int64_t stageOfSorting = 0;
  std::optional<int> mergedShards;
  std::optional<double> firstStart;
};

// For the writer, which knows the header.
Snapshot takeSnapshot(const Connection& connection, const SearchHeader& header);
// A run that finishes the planning rewrites the header, and so does a merge. So a reader takes both at one moment.
std::pair<StoredHeader, Snapshot> takeHeaderAndSnapshot(const Connection& connection);

}  // namespace postage
