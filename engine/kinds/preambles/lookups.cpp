#include "engine/kinds/preambles/lookups.h"

#include "engine/kinds/preambles/kernels.h"

namespace postage {

void LookupQueue::flush(Collector& collector) {
  std::array<std::uint8_t, std::tuple_size_v<decltype(queue_)>> hits;
  std::size_t count = 0;
  for (std::size_t i = 0; i < size_; ++i) {
    const Lookup& lookup = queue_[i];
    lookup.table->prefetchEntries(lookup.index);
    hits[count] = static_cast<std::uint8_t>(i);
    count += (lookup.table->firstsAt(lookup.index) & lookup.next) != 0 ? 1 : 0;
  }
  for (std::size_t i = 0; i < count; ++i) tryEntries(queue_[hits[i]], collector);
  size_ = 0;
}

void LookupQueue::tryEntries(const Lookup& lookup, Collector& collector) const {
  const EndingTable& table = *lookup.table;
  const int last = bitWidthOf(lookup.members) - 1;
  // A gap under the start, and too small for two new elements, must be the sum of a new and an old one.
  const int gapEnd = std::min(2 * last + 2, goal_.minElement[goal_.length]) - table.window().least;
  const std::uint64_t nearGaps = lowWordOf(lookup.gaps & bitsBelow(std::max(gapEnd, 0)));
  for (const int entry : table.entriesAt(lookup.index)) {
    const std::uint64_t elements = table.elementsOf(entry);
    if ((elements & -elements & lookup.next) == 0) continue;
    std::uint64_t open = nearGaps;
    std::uint64_t left = elements;
    for (int i = 0; i < kLongestEnding; ++i, left &= left - 1) open &= ~(lowWordOf(lookup.members) * (left & -left));
    if (open == 0) tryEnding(lookup, table[entry], collector);
  }
}

void LookupQueue::tryEnding(const Lookup& lookup, const Ending& ending, Collector& collector) const {
  if (ending.leastBefore >= bitWidthOf(lookup.members)) return;
  const int least = lookup.table->window().least;
  const int start = ending.first + ending.startLessFirst;
  // The range first, as far as it is in view.
  WideBits members = lookup.members;
  WideBits gaps = lookup.gaps & bitsBelow(start - least);
  const int size = goal_.length - countOf(lookup.members);
  const auto elementAt = [&](int i) { return ending.first + (i > 0 ? ending.othersLessFirst[i - 1] : 0); };
  for (int i = 0; i < size && elementAt(i) - least < kWideBits; ++i) {
    members |= wideBit(elementAt(i));
    gaps &= ~(members << (elementAt(i) - least));
  }
  if (gaps != 0) return;
  Basis preamble;
  for (WideBits left = lookup.members; left != 0; left &= left - 1) preamble.push_back(lowestBitOf(left));
  for (int i = 0; i < size; ++i) preamble.push_back(elementAt(i));
  tryStart(goal_, preamble, start, collector);
}

}  // namespace postage
