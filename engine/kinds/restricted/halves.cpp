#include "engine/kinds/restricted/halves.h"

#include <oneapi/tbb/parallel_for.h>

#include <bit>

namespace postage {
namespace {

using Bitmap = Halves::Bitmap;

constexpr int kBlockSize = 64 * Bitmap().size();
// A half keeps its sums among this many values past its last element.
constexpr int kSumsKept = 32;
constexpr int kMostGapsTested = 32;
static_assert(pairCount(kMaxPrefixLength - 1) + kSumsKept < 64 * Prefix::kWords, "a half must know the sums it keeps");

int valuesFor(int last) { return last + 1 + kSumsKept; }
std::size_t bytesFor(int last) { return (valuesFor(last) + 7) / 8; }

bool isEmpty(const Bitmap& bits) {
  std::uint64_t any = 0;
  for (const std::uint64_t word : bits) any |= word;
  return any == 0;
}

// A block of halves with one last element. A value up to that has the bits of the halves that have it as an element,
// and a later one those of the halves that have it as a sum.
struct Block {
  const Bitmap* byValue;
  int last;
};

void addTo(Bitmap& bits, const Bitmap& more) {
  for (std::size_t word = 0; word < bits.size(); ++word) bits[word] |= more[word];
}

void keepOnly(Bitmap& bits, const Bitmap& kept) {
  for (std::size_t word = 0; word < bits.size(); ++word) bits[word] &= kept[word];
}

// Applies conditions 2 and 3 for one prefix P to a block at a time.
class BlockFilter {
 public:
  BlockFilter(const LowPart& low, int top) : low_(low.elements), top_(top) {
    const auto take = [&](int gap) {
      if (!hasBit(low.sums, gap)) gaps_[gapCount_++] = gap;
    };
    // Past the bit set, a sum would look like a gap.
    const int lastKnown = 64 * static_cast<int>(low.sums.size()) - 1;
    // A P that reaches well past the middle has gaps with few closers at the upper end of its sums too.
    const bool isLong = 3 * low.last() > 2 * top && 2 * low.last() <= lastKnown;
    const int fromBelow = isLong ? kMostGapsTested / 4 : kMostGapsTested;
    for (int gap = firstGapIn(low.sums); gap <= std::min(top, lastKnown) && gapCount_ < fromBelow; ++gap) take(gap);
    for (int gap = 2 * low.last(); isLong && gap > top && gapCount_ < kMostGapsTested; --gap) take(gap);
  }

  // Returns whether any halves are left. The first gaps of both sides have the fewest closers, so they take turns.
  bool dropThoseThatLeaveAGap(Bitmap& left, Block block) const {
    const int firstValue = top_ - low_.back();
    const int valueEnd = std::min(valuesFor(block.last), 2 * firstValue);
    for (int turn = 0; !isEmpty(left); ++turn) {
      const int value = firstValue + turn;
      const bool hasGapOfPrefix = turn < gapCount_ && gaps_[turn] < 2 * (top_ - block.last);
      const bool hasValueOfHalf = value < valueEnd;
      if (!hasGapOfPrefix && !hasValueOfHalf) return true;
      if (hasGapOfPrefix) keepOnly(left, closersOfGap(gaps_[turn], block));
      if (hasValueOfHalf) keepOnly(left, coverersOfValue(value, block));
    }
    return false;
  }

 private:
  // Condition 2: the halves with an element q such that p + (top - q) is the gap.
  [[nodiscard]] Bitmap closersOfGap(int gap, Block block) const {
    Bitmap closers{};
    addThoseWithElementAt(top_ - gap, block, closers);
    return closers;
  }

  // Condition 3: the halves that have the value as a sum, or an element q such that q + (top - p) is the value.
  [[nodiscard]] Bitmap coverersOfValue(int value, Block block) const {
    Bitmap coverers = block.byValue[value];
    addThoseWithElementAt(value - top_, block, coverers);
    return coverers;
  }

  // Adds the halves that have p + shift as an element, for some p in P.
  void addThoseWithElementAt(int shift, Block block, Bitmap& halves) const {
    if (shift >= 0) {
      for (auto p = low_.begin(); p != low_.end() && *p + shift <= block.last; ++p)
        addTo(halves, block.byValue[*p + shift]);
      return;
    }
    for (auto p = low_.rbegin(); p != low_.rend() && *p + shift >= 0; ++p) {
      if (*p + shift <= block.last) addTo(halves, block.byValue[*p + shift]);
    }
  }

  BasisView low_;
  int top_;
  std::array<int, kMostGapsTested> gaps_{};
  int gapCount_ = 0;
};

Bitmap firstBits(std::uint64_t count) {
  Bitmap bits{};
  for (std::uint64_t word = 0; word < bits.size() && 64 * word < count; ++word) {
    bits[word] = count - 64 * word >= 64 ? ~std::uint64_t{0} : (std::uint64_t{1} << count % 64) - 1;
  }
  return bits;
}

}  // namespace

void PackedHalves::add(const Prefix& half) {
  if (half.firstGap() <= half.last()) return;  // not admissible: only an altered file has such a half
  ends_.push_back({half.last(), half.firstGap()});
  const std::size_t start = bits_.size();
  bits_.resize(start + bytesFor(half.last()));
  const auto set = [&](int value, bool bit) { bits_[start + value / 8] |= (bit ? 1 : 0) << value % 8; };
  for (const int element : half.elements()) set(element, true);
  for (int value = half.last() + 1; value < valuesFor(half.last()); ++value) set(value, half.hasSum(value));
}

void Halves::add(const PackedHalves& packed) {
  std::span<const std::uint8_t> bits(packed.bits_.data(), 0);
  for (const auto [last, firstGap] : packed.ends_) {
    const bool isFirst = bits.empty();
    bits = {bits.data() + bits.size(), bytesFor(last)};
    if (isFirst && last == previousLast_ && std::ranges::equal(bits, previous_)) continue;
    if (last >= std::ssize(groups_)) groups_.resize(last + 1);
    auto& byRoom = groups_[last].packedByRoom;
    if (firstGap - last >= std::ssize(byRoom)) byRoom.resize(firstGap - last + 1);
    byRoom[firstGap - last].insert(byRoom[firstGap - last].end(), bits.begin(), bits.end());
  }
  if (bits.empty()) return;
  previous_.assign(bits.begin(), bits.end());
  previousLast_ = packed.ends_.back().last;
}

void Halves::buildBitmaps() {
  tbb::parallel_for(0, static_cast<int>(groups_.size()), [&](int last) { buildBitmaps(groups_[last], last); });
}

void Halves::buildBitmaps(Group& group, int last) {
  const std::size_t bytes = bytesFor(last);
  std::vector<std::uint8_t> packed;
  group.countWithRoom.resize(group.packedByRoom.size());
  for (; !group.packedByRoom.empty(); group.packedByRoom.pop_back()) {
    packed.insert(packed.end(), group.packedByRoom.back().begin(), group.packedByRoom.back().end());
    group.countWithRoom[group.packedByRoom.size() - 1] = packed.size() / bytes;
  }
  const std::size_t count = packed.size() / bytes;
  const std::size_t blocks = (count + kBlockSize - 1) / kBlockSize;
  group.bitmaps.resize(blocks * valuesFor(last));
  tbb::parallel_for(std::size_t{0}, blocks, [&](std::size_t block) {
    Bitmap* byValue = &group.bitmaps[block * valuesFor(last)];
    for (std::size_t half = 0; half < kBlockSize && block * kBlockSize + half < count; ++half) {
      for (std::size_t byte = 0; byte < bytes; ++byte) {
        for (unsigned bits = packed[(block * kBlockSize + half) * bytes + byte]; bits != 0; bits &= bits - 1) {
          byValue[8 * byte + std::countr_zero(bits)][half / 64] |= std::uint64_t{1} << half % 64;
        }
      }
    }
  });
}

Interval Halves::lastElementsFor(Ends low, int top) const {
  return {std::max(0, top - low.firstGap), std::min(top - low.last, static_cast<int>(groups_.size())) - 1};
}

std::uint64_t Halves::candidatesIn(int last, Ends low, int top) const {
  const std::vector<std::uint64_t>& counts = groups_[last].countWithRoom;
  const int room = top - low.last - last;
  return room < std::ssize(counts) ? counts[room] : 0;
}

std::uint64_t Halves::countCandidates(Ends low, int top) const {
  std::uint64_t count = 0;
  for (const int last : lastElementsFor(low, top)) count += candidatesIn(last, low, top);
  return count;
}

void Halves::complete(const LowPart& low, int top, const BasisVisitor& visit) const {
  const Ends ends{low.last(), firstGapIn(low.sums)};
  const BlockFilter filter(low, top);
  Completion completion(low, top);
  std::array<int, NodeCounts().size() + 1> half{};
  for (const int last : lastElementsFor(ends, top)) {
    const Bitmap* byValue = groups_[last].bitmaps.data();
    for (std::uint64_t done = 0, count = candidatesIn(last, ends, top); done < count;
         done += kBlockSize, byValue += valuesFor(last)) {
      Bitmap left = firstBits(count - done);
      if (!filter.dropThoseThatLeaveAGap(left, {byValue, last})) continue;
      for (std::size_t word = 0; word < left.size(); ++word) {
        for (std::uint64_t bits = left[word]; bits != 0; bits &= bits - 1) {
          std::size_t size = 0;
          for (int q = 0, bit = std::countr_zero(bits); q <= last; ++q) {
            half[size] = q;
            size += byValue[q][word] >> bit & 1;
          }
          if (completion.isRestrictedWith({half.data(), size})) visit(completion.basis());
        }
      }
    }
  }
}

}  // namespace postage
