// What a join does with each prefix. The order of the work, its pieces and its threads are the same for every kind.
#pragma once

#include <memory>
#include <utility>
#include <vector>

#include "engine/join/join.h"
#include "engine/kinds/two_stamps/prefix.h"

namespace postage {

// The two numbers of a prefix that decide which others it can meet.
struct Ends {
  int last = 0;
  int firstGap = 0;

  bool operator<(const Ends& other) const { return std::pair(last, firstGap) < std::pair(other.last, other.firstGap); }
};

// Builds the sumsets of prefixes that come in order, each from what it shares with the one before.
class PrefixWalk {
 public:
  // Returns the length up to which nothing changed.
  int moveTo(BasisView elements) {
    int shared = 0;
    while (shared < std::min(length_, lengthOf(elements)) && path_[shared + 1].last() == elements[shared + 1]) ++shared;
    for (length_ = shared; length_ < lengthOf(elements); ++length_) {
      path_[length_ + 1] = path_[length_].extendedBy(elements[length_ + 1]);
    }
    return shared;
  }

  [[nodiscard]] const Prefix& at(int length) const { return path_[length]; }
  [[nodiscard]] Ends ends() const { return {path_[length_].last(), path_[length_].firstGap()}; }

 private:
  std::array<Prefix, NodeCounts().size()> path_;
  int length_ = 0;
};

class Matcher {
 public:
  virtual ~Matcher() = default;

  // Every prefix goes through here first. Chunks come on many threads, and the steps returned are then run in order.
  virtual std::function<void()> digest(const PrefixList& /*chunk*/) {
    return [] {};
  }
  // Ends the first reading, which met these ends. Returns the ranges to try, the greatest first.
  virtual std::vector<int> prepare(const std::vector<Ends>& present) = 0;

  // 0 if no basis starts with such a prefix. Otherwise the time to find its bases grows roughly in step with this.
  [[nodiscard]] virtual std::uint64_t candidatesFor(Ends ends, int range) const = 0;
  // In no fixed order. Needs a prefix that has candidates.
  virtual void findBases(const Prefix& prefix, int range, const BasisVisitor& visit) const = 0;
};

// Those that a restricted search may have found, the greatest first.
std::vector<int> restrictedRangesOf(const Plan& plan);

// Throws InputError for a problem that has no join.
std::unique_ptr<Matcher> makeMatcher(const Plan& plan, const StopFlag& stop);
// Its findBases can take long, and throws Interrupted soon after `stop` is set.
std::unique_ptr<Matcher> makeOneSidedMatcher(const Plan& plan, const StopFlag& stop);
std::unique_ptr<Matcher> makeFamilyMatcher(const Problem& problem);

// Preparing one prefix takes about as long as testing this many candidates.
constexpr std::uint64_t kCandidatesPerPrefix = 10'000;

}  // namespace postage
