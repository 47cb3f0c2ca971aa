// The meet in the middle of Kohonen, J. Integer Seq. 17 (2014), Article 14.6.8.
//
// A restricted basis A with last element `top` is a prefix P of A, followed by top - Q for a prefix Q of the mirror
// image, their lengths adding to k - 1. The mirror image is restricted too, so both start with a stored prefix, and
// trying every P with every Q loses nothing. The filters below are necessary conditions; the whole sumset decides.
#include "engine/join/join.h"

#include <algorithm>

#include "engine/basis/prefix.h"

namespace postage {
namespace {

// The mirrored halves are taken this many at a time, which bounds the memory.
constexpr std::size_t kBlockSize = 100'000;
constexpr std::size_t kGapsTested = 8;
constexpr int kValues = 64 * Prefix::kWords;

class RestrictedJoin {
 public:
  RestrictedJoin(int mirroredLength, int top, const BasisVisitor& onBasis, const StopFlag& stop)
      : mirroredLength_(mirroredLength), top_(top), onBasis_(onBasis), stop_(stop) {}

  // Tells whether there were any bases.
  bool run(const PrefixSource& prefixes) {
    Basis previous;
    prefixes([&](BasisView prefix) {
      const BasisView half = prefix.first(mirroredLength_ + 1);
      if (std::ranges::equal(half, previous)) return;
      previous.assign(half.begin(), half.end());
      block_.emplace_back(half);
      if (block_.size() == kBlockSize) joinBlock(prefixes);
    });
    joinBlock(prefixes);
    return foundAny_;
  }

 private:
  void joinBlock(const PrefixSource& prefixes) {
    std::ranges::sort(block_, {}, &Prefix::last);
    prefixes([&](BasisView prefix) { joinWithBlock(Prefix(prefix)); });
    block_.clear();
  }

  void joinWithBlock(const Prefix& low) {
    if (stop_) throw Interrupted();
    // The element after P, top - last of Q, lies between the end of P and its first gap.
    const auto begin = std::ranges::lower_bound(block_, top_ - low.firstGap(), {}, &Prefix::last);
    const auto end = std::ranges::lower_bound(block_, top_ - low.last(), {}, &Prefix::last);
    if (begin >= end) return;
    const std::vector<Prefix::Bits> closers = closersOfFirstGaps(low);
    for (auto high = begin; high != end; ++high) {
      const auto isMet = [&](const Prefix::Bits& closer) { return intersects(closer, high->members()); };
      if (top_ - low.last() <= high->firstGap() && std::ranges::all_of(closers, isMet)) tryPair(low, *high);
    }
  }

  // A gap g up to twice the end of P must be p + (top - q). For each of the first few, the values q that would do.
  [[nodiscard]] std::vector<Prefix::Bits> closersOfFirstGaps(const Prefix& low) const {
    std::vector<Prefix::Bits> closers;
    for (int gap = low.firstGap(); gap <= std::min(2 * low.last(), kValues - 1) && closers.size() < kGapsTested;
         ++gap) {
      if ((low.sums()[gap / 64] >> gap % 64 & 1) != 0) continue;
      Prefix::Bits& closer = closers.emplace_back();
      for (const int p : low.elements()) {
        if (const int q = top_ - gap + p; q >= 0 && q < kValues) closer[q / 64] |= std::uint64_t{1} << q % 64;
      }
    }
    return closers;
  }

  static bool intersects(const Prefix::Bits& first, const Prefix::Bits& second) {
    std::uint64_t common = 0;
    for (int word = 0; word < Prefix::kWords; ++word) common |= first[word] & second[word];
    return common != 0;
  }

  void tryPair(const Prefix& low, const Prefix& high) {
    Basis basis = low.toBasis();
    for (int i = high.length(); i >= 0; --i) basis.push_back(top_ - high.elements()[i]);
    if (!isRestricted(basis)) return;
    foundAny_ = true;
    onBasis_(basis);
  }

  int mirroredLength_;
  int top_;
  const BasisVisitor& onBasis_;
  const StopFlag& stop_;
  std::vector<Prefix> block_;
  bool foundAny_ = false;
};

std::optional<int> joinRestricted(const Plan& plan, const PrefixSource& prefixes, const BasisVisitor& onBasis,
                                  const StopFlag& stop) {
  const int mirroredLength = plan.problem.length - 1 - plan.goal.length;
  const int greatest = plan.problem.range.value_or(restrictedUpperBound(plan.problem.length));
  for (int range = greatest - greatest % 2; range >= plan.startRange; range -= 2) {
    if (RestrictedJoin(mirroredLength, range / 2, onBasis, stop).run(prefixes)) return range;
  }
  return std::nullopt;
}

// The prefixes are whole bases already, and the best of them are extremal.
std::optional<int> pickBest(const PrefixSource& bases, const BasisVisitor& onBasis) {
  std::optional<int> best;
  bases([&](BasisView basis) { best = std::max(best.value_or(0), rangeOf(basis)); });
  bases([&](BasisView basis) {
    if (rangeOf(basis) == best) onBasis(basis);
  });
  return best;
}

}  // namespace

std::optional<int> joinPrefixes(const Plan& plan, const PrefixSource& prefixes, const BasisVisitor& onBasis,
                                const StopFlag& stop) {
  if (plan.problem.kind == ProblemKind::kPrefixes) throw InputError("a search for prefixes has nothing to join");
  if (plan.problem.kind == ProblemKind::kUnrestricted) return pickBest(prefixes, onBasis);
  return joinRestricted(plan, prefixes, onBasis, stop);
}

}  // namespace postage
