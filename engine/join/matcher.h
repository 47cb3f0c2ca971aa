// What a join does with each prefix. The order of the work, its pieces and its threads are the same for every kind.
#pragma once

#include <memory>
#include <utility>
#include <vector>

#include "engine/join/join.h"

namespace postage {

// The two numbers of a prefix that decide which others it can meet.
struct Ends {
  int last = 0;
  int firstGap = 0;

  bool operator<(const Ends& other) const { return std::pair(last, firstGap) < std::pair(other.last, other.firstGap); }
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
  virtual void findBases(BasisView prefix, int range, const BasisVisitor& visit) const = 0;
};

// Preparing one prefix takes about as long as testing this many candidates.
constexpr std::uint64_t kCandidatesPerPrefix = 10'000;

}  // namespace postage
