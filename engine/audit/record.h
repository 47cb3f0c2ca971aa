// A search as it was recorded, for code that reads one without knowing how it is stored.
#pragma once

#include <string>

#include "engine/basis/prefix_list.h"
#include "engine/join/join.h"
#include "engine/planning/units.h"

namespace postage {

struct UnitRecord {
  Unit unit;
  std::uint64_t nodes = 0;
  NodeCounts nodesByLength{};
  Fingerprint finds;  // with no checksum if they were only counted
  double cpuSeconds = 0;
  std::int64_t finishedAt = 0;  // seconds since 1970
  std::string kernel;
  std::string build;
};

// Elements that cannot be read are left empty.
struct PrefixRecord {
  Basis elements;
  int unit = 0;
  int length = 0;
  int last = 0;
  int range = 0;
};

struct BasisRecord {
  Basis elements;
  int length = 0;
  int range = 0;
  bool symmetric = false;
};

class SearchRecord {
 public:
  virtual ~SearchRecord() = default;
  // By id.
  [[nodiscard]] virtual std::vector<UnitRecord> units() const = 0;
  // In lexicographic order: those of one unit, or all.
  virtual void forEachPrefixRecord(std::optional<int> unit,
                                   const std::function<void(const PrefixRecord&)>& visit) const = 0;
  virtual void forEachBasisRecord(const std::function<void(const BasisRecord&)>& visit) const = 0;
};

// Whether two runs of a unit must have the same node count. The vector kernels all visit the same prefixes.
inline bool countsSameNodes(const UnitRecord& unit, const std::string& kernel, const std::string& build) {
  const std::string reference = nameOf(KernelKind::kReference);
  return unit.build == build && (unit.kernel == reference) == (kernel == reference);
}

}  // namespace postage
