#include "engine/basis/fewest_stamps.h"

namespace postage {
namespace {

template <typename Count>
void fillTable(BasisView basis, int stamps, std::int64_t size, std::vector<Count>& table) {
  table.assign(size, stamps + 1);
  table[0] = 0;
  for (const int element : basis.subspan(1)) addStamp(std::span(table), element, stamps);
}

template <typename Count>
std::int64_t firstGapUnder(std::int64_t size, int stamps, BasisView basis) {
  std::vector<Count> table;
  fillTable(basis, stamps, size, table);
  return std::ranges::find(table, stamps + 1) - table.begin();
}

// The greatest table that keeps to the limits.
std::int64_t greatestSizeFor(int stamps, BasisView basis) {
  const auto stepsFor = [&](std::int64_t size) {
    std::int64_t steps = 0;
    for (const std::int64_t element : basis)
      steps += std::max<std::int64_t>(std::min(size, stamps * element) - element, 0);
    return steps;
  };
  std::int64_t size = 0;
  for (std::int64_t more = 1 << 26; more > 0; more /= 2) {
    if (size + more <= kMaxComputedRange + 2 && stepsFor(size + more) <= kMaxComputedSteps) size += more;
  }
  return size;
}

// Callers mostly go through the children of one prefix, which then share its table.
class ParentTable {
 public:
  void moveTo(BasisView parent, int stamps) {
    if (stamps == stamps_ && std::ranges::equal(parent, parent_)) return;
    stamps_ = stamps;
    parent_.assign(parent.begin(), parent.end());
    table_.clear();
  }
  [[nodiscard]] int size() const { return static_cast<int>(table_.size()); }

  void copyTo(FewestStamps& copy, int values) {
    // With room for the next children, which are greater.
    if (values > size()) fillTable(parent_, stamps_, values + values / 8, table_);
    copy.assign(table_.begin(), table_.begin() + values);
  }

 private:
  int stamps_ = 0;
  Basis parent_;
  FewestStamps table_;
};

}  // namespace

std::optional<int> rangeWithinLimits(int stamps, BasisView basis, std::int64_t known) {
  const std::int64_t greatest = std::min(greatestSizeFor(stamps, basis), std::int64_t{stamps} * basis.back() + 2);
  if (known + 2 > greatest) return std::nullopt;
  for (std::int64_t size = known + known / 8 + 1024;; size *= 2) {
    size = std::min(size, greatest);
    const std::int64_t gap = stamps <= kMaxSearchedStamps ? firstGapUnder<std::uint8_t>(size, stamps, basis)
                                                          : firstGapUnder<std::uint16_t>(size, stamps, basis);
    if (gap < size) return gap - 1;
    if (size == greatest) return std::nullopt;
  }
}

void fillFewestStamps(BasisView basis, int stamps, int size, FewestStamps& table) {
  fillTable(basis, stamps, size, table);
}

int firstGapWith(int stamps, BasisView basis) {
  if (lengthOf(basis) == 0) return 1;
  thread_local ParentTable parent;
  thread_local FewestStamps table;
  parent.moveTo(basis.first(basis.size() - 1), stamps);
  const std::int64_t enough = std::int64_t{stamps} * basis.back() + 2;
  for (std::int64_t size = std::max(std::min(basis.back(), kMaxSearchedRange / 4) * 2 + 64, parent.size());;
       size *= 3) {
    parent.copyTo(table, static_cast<int>(std::min(size, enough)));
    addStamp(std::span(table), basis.back(), stamps);
    if (const int gap = firstGapFrom(0, table, stamps); gap < std::ssize(table)) return gap;
  }
}

}  // namespace postage
