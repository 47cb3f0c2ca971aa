// The paper's bounds, for any number of stamps h. With n the greatest range of any basis, and range = h a_k:
//
//   a_j <= n(j - 1) + 1                      an element is at most the first gap before it
//   a_j >= a_k - n(k - j - 1) - 1            the same for the mirror image, which is restricted too
//   range of A_j >= a_k - n(k - j - 2) - 2   those two, for a_(j+1)
//
// Where n is neither published as exact nor given there is no bound.
#pragma once

#include "engine/planning/problem.h"

namespace postage {

class MirrorBounds {
 public:
  explicit MirrorBounds(Assumptions given, int stamps = 2) : given_(std::move(given)), stamps_(stamps) {}
  explicit MirrorBounds(const Problem& problem) : MirrorBounds(problem.given, problem.stamps) {}

  [[nodiscard]] std::optional<int> greatestElement(int j) const;
  [[nodiscard]] std::optional<int> leastElement(int length, int range, int j) const;
  [[nodiscard]] std::int64_t greatestRange(int length) const;

  [[nodiscard]] int lastKnownLength() const;
  // Of the prefixes that a search stores.
  [[nodiscard]] int halfLength(int length) const;
  [[nodiscard]] Goal goalFor(int length, int range, int prefixLength) const;
  // Those behind the greatest range, and behind the lower bounds of the elements up to this one.
  [[nodiscard]] Assumptions assumptionsUpTo(int lastBounded, int length, int range) const;

 private:
  [[nodiscard]] std::optional<int> knownRange(int length) const;

  Assumptions given_;
  int stamps_;
};

}  // namespace postage
