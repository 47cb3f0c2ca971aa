// What the user asks for.
#pragma once

#include <cstdint>
#include <optional>
#include <string>

#include "engine/basis/basis.h"
#include "engine/planning/bounds.h"

namespace postage {

// Past this the bounds would need n2(25), unless that is given.
constexpr int kMaxRestrictedLength = 51;

enum class ProblemKind { kRestricted, kUnrestricted, kPrefixes, kPreambles };

struct Problem {
  ProblemKind kind = ProblemKind::kRestricted;
  int length = 0;  // for preambles, the step
  // kRestricted only: the bases of exactly this range, not the extremal ones.
  std::optional<int> range{};
  // kPrefixes only; but for preambles, minLast is the least start.
  int minRange = 0;
  int minLast = 0;
  Basis under{0};
  // Only the number of the results is kept: of the prefixes, or of the bases.
  bool countOnly = false;
  int blocks = 0;       // kPreambles only
  Assumptions given{};  // kRestricted only
  // kRestricted only: the search finds the better half of each mirror pair, and the join adds the other.
  bool oneSided = false;
  // The most elements in a sum. Preambles, given values and one-sided searches are for two only.
  int stamps = 2;

  bool operator==(const Problem&) const = default;
};

bool hasJoin(const Problem& problem);
inline bool storesPrefixes(const Problem& problem) { return !problem.countOnly || hasJoin(problem); }

// Of the bases that the join gives. Each family of preambles stands there as its sample basis.
int basisLengthOf(const Problem& problem);

// For a restricted problem, from this range up.
Goal restrictedGoalOf(const Problem& problem, int range);
Assumptions assumptionsOf(const Problem& problem, int range);

std::string nameOf(ProblemKind kind);
std::optional<ProblemKind> kindNamed(std::string_view name);

// Such as "extremal restricted bases of length 47".
std::string describe(const Problem& problem);
// For a command that a message suggests: " --stamps 3", or nothing for two.
std::string stampsOption(const Problem& problem);

// For a range that no restricted basis can have.
std::string whyNotRestrictedRange(std::int64_t range, int stamps = 2);

// Throws InputError, naming the cause.
void validate(const Problem& problem);

}  // namespace postage
