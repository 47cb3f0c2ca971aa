#include "engine/cover/arrays/exhaustive.h"

#include <algorithm>
#include <bitset>
#include <cmath>

#include "engine/support/wide_bits.h"

namespace postage {
namespace {

constexpr int kMostPositions = 127;

// The elements of a basis under some end. Their sums alone must cover the values under it.
struct Part {
  WideBits members = 1;
  int unitSteps = 1;

  [[nodiscard]] Basis elements() const {
    Basis basis;
    for (WideBits rest = members; rest != 0; rest &= rest - 1) basis.push_back(lowestBitOf(rest));
    return basis;
  }
};

class Parts {
 public:
  Parts(const Site& site, int end) : end_(end) {
    for (int position = 0; position < end; ++position) {
      allowed_ |= WideBits{site.isAllowed(position) ? 1U : 0U} << position;
      required_ |= WideBits{site.isRequired(position) ? 1U : 0U} << position;
    }
  }

  // Those of exactly `size` elements, for as long as `visit` returns true. Tells whether it got through all.
  template <typename Visit>
  bool forEach(int size, int mostUnitSteps, Allowance& allowance, const Visit& visit) const {
    const auto walk = [&](const auto& self, Part part, WideBits gaps, int last, int count) -> bool {
      if (!allowance.spend(1)) return false;
      const WideBits missing = required_ & ~part.members;
      const int toCome = size - count;
      if (countOf(gaps) > toCome * (size + count + 1) / 2 || countOf(missing) > toCome) return true;
      if (toCome == 0) return visit(part);
      const int greatest = lowestBitOf(gaps | missing | WideBits{1} << std::max(end_ - toCome, 0));
      for (int next = last + (part.unitSteps < mostUnitSteps ? 1 : 2); next <= greatest; ++next) {
        if ((allowed_ >> next & 1) == 0) continue;
        const Part child{part.members | WideBits{1} << next, part.unitSteps + (next == last + 1 ? 1 : 0)};
        if (!self(self, child, gaps & ~(child.members << next), next, count + 1)) return false;
      }
      return true;
    };
    return walk(walk, Part{1, 0}, (WideBits{1} << end_) - 2, 0, 1);
  }

 private:
  int end_;
  WideBits allowed_ = 0;
  WideBits required_ = 0;
};

Basis joinedWithMirrorOf(Basis low, const Part& high, int aperture) {
  for (const int element : high.elements()) low.push_back(aperture - element);
  std::ranges::sort(low);
  low.erase(std::unique(low.begin(), low.end()), low.end());
  return low;
}

// The upper parts of the bases, from `end` on, as bitmaps with a bit for each part.
class UpperParts {
 public:
  // The parts are those of the mirrored site.
  UpperParts(const Site& site, int end, std::vector<Part> parts) : site_(site), end_(end), parts_(std::move(parts)) {
    // Parts that are alike near the middle mostly fail together.
    std::ranges::sort(parts_, {}, [](const Part& part) { return std::pair(part.unitSteps, part.members); });
    const int top = site.aperture();
    for (std::size_t i = 0; i < parts_.size(); ++i) {
      if (i % kBlockSize == 0) blocks_.push_back({{}, std::vector<Bitmap>(top + 1), std::vector<Bitmap>(2 * top + 1)});
      Block& block = blocks_.back();
      block.present.set(i % kBlockSize);
      const Basis mirrored = parts_[i].elements();
      for (const int a : mirrored) {
        block.withElement[top - a].set(i % kBlockSize);
        for (const int b : mirrored) block.withSum[2 * top - a - b].set(i % kBlockSize);
      }
    }
  }

  [[nodiscard]] int fewestUnitSteps() const { return parts_.front().unitSteps; }

  std::optional<Basis> complete(const Part& part, Allowance& allowance) {
    moveTo(part);
    allowance.spend(30);
    for (std::size_t first = 0; first < parts_.size(); first += kBlockSize) {
      if (part.unitSteps + parts_[first].unitSteps > site_.mostUnitSteps()) break;
      const Bitmap left = thoseThatCloseAllGaps(blocks_[first / kBlockSize], allowance);
      for (std::size_t i = left.any() ? 0 : kBlockSize; i < kBlockSize; ++i) {
        if (!left[i]) continue;
        Basis basis = joinedWithMirrorOf(low_, parts_[first + i], site_.aperture());
        if (site_.admits(basis)) return basis;
        allowance.spend(50);
      }
    }
    return std::nullopt;
  }

 private:
  static constexpr std::size_t kBlockSize = 512;
  using Bitmap = std::bitset<kBlockSize>;
  struct Block {
    Bitmap present;
    std::vector<Bitmap> withElement;
    std::vector<Bitmap> withSum;
  };

  // Each part covers its own end of the sums. Of the values between, the outermost have the fewest ways.
  void moveTo(const Part& part) {
    low_ = part.elements();
    std::bitset<4 * kMostPositions> sums;
    for (const int a : low_) {
      for (const int b : low_) sums[a + b] = true;
    }
    gaps_.clear();
    for (int least = end_, greatest = site_.aperture() + end_ - 1; least <= greatest; ++least) {
      if (sums[least]) continue;
      gaps_.push_back(least);
      if (least < greatest && !sums[greatest]) gaps_.push_back(greatest--);
    }
  }

  Bitmap thoseThatCloseAllGaps(const Block& block, Allowance& allowance) const {
    Bitmap left = block.present;
    for (const int gap : gaps_) {
      Bitmap closers = block.withSum[gap];
      for (const int a : low_) {
        if (gap - a < end_) break;
        if (gap - a <= site_.aperture()) closers |= block.withElement[gap - a];
      }
      allowance.spend(2);
      left &= closers;
      if (left.none()) break;
    }
    return left;
  }

  const Site& site_;
  int end_;
  std::vector<Part> parts_;
  std::vector<Block> blocks_;
  Basis low_;
  std::vector<int> gaps_;
};

// One end of the array, seen from outside.
struct Side {
  Site site;
  int end;
  int size;

  // Empty if there are more than `most`.
  std::optional<std::vector<Part>> listUpTo(std::size_t most, Allowance& allowance) const {
    std::vector<Part> parts;
    const auto keep = [&](const Part& part) { return parts.push_back(part), parts.size() <= most; };
    const int unitSteps = site.mostUnitSteps() - (site.aperture() > end ? 1 : 0);
    return Parts(site, end).forEach(size, unitSteps, allowance, keep) ? std::optional(parts) : std::nullopt;
  }

  std::optional<Basis> completeWith(std::vector<Part> others, Allowance& allowance) const {
    std::optional<Basis> found;
    if (others.empty() || !allowance.spend(50.0 * static_cast<double>(others.size()))) return found;
    UpperParts upper(site, end, std::move(others));
    Parts(site, end).forEach(size, site.mostUnitSteps() - upper.fewestUnitSteps(), allowance,
                             [&](const Part& part) { return !(found = upper.complete(part, allowance)); });
    return found;
  }
};

// The side with fewer parts is held in memory. The one with fewer elements is listed first, as it may have none.
std::optional<Basis> joinSides(const Side& smaller, const Side& larger, Allowance& allowance) {
  for (std::size_t most = 4096; !allowance.isSpent(); most *= 4) {
    if (auto parts = smaller.listUpTo(most, allowance)) {
      const std::optional<Basis> found = larger.completeWith(std::move(*parts), allowance);
      return found ? std::optional(mirrorOf(*found)) : std::nullopt;
    }
    if (auto parts = larger.listUpTo(most, allowance)) return smaller.completeWith(std::move(*parts), allowance);
  }
  return std::nullopt;
}

std::optional<Basis> searchSymmetric(const Site& site, int end, int length, Allowance& allowance) {
  std::optional<Basis> found;
  // Only an element in the very middle is its own mirror image.
  if (length % 2 == 0 && site.aperture() % 2 != 0) return found;
  Parts(site, end).forEach(length / 2 + 1, site.mostUnitSteps() / 2, allowance, [&](const Part& part) {
    if ((2 * (end - 1) == site.aperture() && (part.members >> (end - 1)) != 0) != (length % 2 == 0)) return true;
    const Basis basis = joinedWithMirrorOf(part.elements(), part, site.aperture());
    if (site.admits(basis)) found = basis;
    return !found && allowance.spend(50);
  });
  return found;
}

}  // namespace

std::optional<Basis> searchSite(const Site& site, int length, Allowance& allowance) {
  const int end = site.aperture() / 2 + 1;
  if (end > kMostPositions) return allowance.spend(HUGE_VAL), std::nullopt;
  if (site.isSymmetric()) return searchSymmetric(site, end, length, allowance);
  const int size = length + 1;
  // The even splits come first, since most bases have one.
  for (int fewer = size / 2; fewer >= 1; --fewer) {
    Side low{site, end, fewer};
    Side high{site.mirrored(), site.aperture() + 1 - end, size - fewer};
    if (std::optional<Basis> found = joinSides(low, high, allowance)) return found;
    if (low.size == high.size) continue;
    std::swap(low.size, high.size);
    if (const std::optional<Basis> found = joinSides(high, low, allowance)) return mirrorOf(*found);
  }
  return std::nullopt;
}

int fewestUnitStepsUnder(const Site& site, int end) {
  const Parts parts(site, end);
  const StopFlag never = false;
  Allowance any{HUGE_VAL, never};
  for (int steps = 0; steps <= site.mostUnitSteps(); ++steps) {
    for (int size = 1; size <= end; ++size) {
      if (!parts.forEach(size, steps, any, [](const Part&) { return false; })) return steps;
    }
  }
  return site.mostUnitSteps() + 1;
}

}  // namespace postage
