#include "engine/basis/fewest_stamps.h"

namespace postage {

void fillFewestStamps(BasisView basis, int stamps, int size, FewestStamps& table) {
  table.assign(size, stamps + 1);
  table[0] = 0;
  for (const int element : basis.subspan(1)) addStamp(std::span(table), element, stamps);
}

int firstGapWith(int stamps, BasisView basis) {
  thread_local FewestStamps table;
  const std::int64_t enough = std::int64_t{stamps} * basis.back() + 2;
  for (std::int64_t size = std::min(basis.back(), kMaxSearchedRange / 4) * 2 + 64;; size *= 3) {
    fillFewestStamps(basis, stamps, static_cast<int>(std::min(size, enough)), table);
    if (const int gap = firstGapFrom(0, table, stamps); gap < std::ssize(table)) return gap;
  }
}

}  // namespace postage
