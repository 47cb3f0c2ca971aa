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

int valuesFor(int last) { return last + 1 + kSumsKept; }
std::size_t bytesFor(int last) { return (valuesFor(last) + 7) / 8; }

bool isEmpty(const Bitmap& bits) {
  std::uint64_t any = 0;
  for (const std::uint64_t word : bits) any |= word;
  return any == 0;
}

// Applies conditions 2 and 3 for one prefix P to a block at a time.
class BlockFilter {
 public:
  BlockFilter(const LowPart& low, int top) : low_(low.elements), top_(top) {
    const auto take = [&](int gap) {
      if (!hasBit(low.sums, gap)) gaps_[gapCount_++] = gap;
    };
    // A P that reaches well past the middle has gaps with few closers at the upper end of its sums too.
    const bool isLong = 3 * low.last() > 2 * top && 2 * low.last() < 64 * std::ssize(low.sums);
    const int fromBelow = isLong ? kMostGapsTested / 4 : kMostGapsTested;
    for (int gap = firstGapIn(low.sums); gap <= top && gapCount_ < fromBelow; ++gap) take(gap);
    for (int gap = 2 * low.last(); isLong && gap > top && gapCount_ < kMostGapsTested; --gap) take(gap);
  }

  // Returns whether any are left.
  bool narrow(Bitmap& left, const Bitmap* byValue, int last) const {
    int value = top_ - low_.back();
    const int valueEnd = std::min(valuesFor(last), 2 * (top_ - low_.back()));
    // The first gaps of both sides have the fewest closers, so they take turns.
    for (int i = 0; !isEmpty(left); ++i) {
      const bool hasGap = i < gapCount_ && gaps_[i] < 2 * (top_ - last);
      if (!hasGap && value >= valueEnd) return true;
      if (hasGap) keepThoseWithAny(left, Bitmap{}, byValue, last, top_ - gaps_[i]);
      if (value < valueEnd) keepThoseWithAny(left, byValue[value], byValue, last, value - top_);
      ++value;
    }
    return false;
  }

 private:
  // Keeps the halves in `kept`, and those that have an element p + shift.
  void keepThoseWithAny(Bitmap& left, Bitmap kept, const Bitmap* byValue, int last, int shift) const {
    const int size = static_cast<int>(low_.size());
    const int step = shift < 0 ? -1 : 1;  // from the end of P at which the values are in range
    for (int i = shift < 0 ? size - 1 : 0; i >= 0 && i < size; i += step) {
      const int q = low_[i] + shift;
      if (step > 0 ? q > last : q < 0) break;
      if (q > last) continue;
      for (std::size_t word = 0; word < kept.size(); ++word) kept[word] |= byValue[q][word];
    }
    for (std::size_t word = 0; word < kept.size(); ++word) left[word] &= kept[word];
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
      if (!filter.narrow(left, byValue, last)) continue;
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
