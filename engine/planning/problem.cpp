#include "engine/planning/problem.h"

#include <array>

#include "engine/basis/goal.h"
#include "engine/construction/best.h"
#include "engine/construction/block_search.h"

namespace postage {
namespace {

using std::to_string;

constexpr std::array kKindNames{"restricted", "unrestricted", "prefixes", "preambles"};

void validateUnder(const Basis& under, int length) {
  if (!isWellFormed(under)) throw InputError("the first elements must increase from 0");
  if (lengthOf(under) > length) {
    throw InputError("the first elements given have length " + to_string(lengthOf(under)) +
                     ", more than the prefixes' " + to_string(length));
  }
  if (const int range = rangeOf(under); range < under.back()) {
    throw InputError("the first elements given are not admissible: " + to_string(range + 1) +
                     " is not a sum, yet the last element is " + to_string(under.back()));
  }
}

void validateGiven(const Problem& problem) {
  if (!problem.given.empty() && problem.kind != ProblemKind::kRestricted) {
    throw InputError("only a search for restricted bases assumes values of n2");
  }
  for (const auto& [length, n2] : problem.given) {
    const std::string value = "n2(" + to_string(length) + ") = " + to_string(n2);
    if (length < 1 || length > 2 * kMaxPrefixLength)
      throw InputError(value + " is of no use: the bounds need lengths from 1 to " + to_string(2 * kMaxPrefixLength));
    if (n2 >= pairCount(length))
      throw InputError(value + " cannot be: there are only " + to_string(pairCount(length)) + " sums");
    if (const KnownBasis known = bestKnown(length, false); known.range > n2) {
      throw InputError(value + " is refuted by " + spelled(known.basis) + ", which has range " +
                       to_string(known.range));
    }
  }
}

std::string describeMethod(const Problem& problem) {
  std::string text;
  for (const auto& [length, n2] : problem.given)
    text += (text.empty() ? ", given" : " and") + (" n2(" + to_string(length) + ") = ") + to_string(n2);
  return text + (problem.oneSided ? ", one-sided" : "");
}

std::string describePreambles(const Problem& problem) {
  const std::string ofStep = " of step " + to_string(problem.length);
  if (problem.countOnly) return "the number of preambles" + ofStep;
  if (problem.blocks > 0)
    return "best families" + ofStep + " with " + to_string(problem.blocks) +
           (problem.blocks > 1 ? " blocks" : " block");
  return "best preambles" + ofStep + (problem.minLast > 0 ? ", start at least " + to_string(problem.minLast) : "");
}

void validatePreambles(const Problem& problem) {
  const std::string step = "step " + to_string(problem.length);
  if (problem.length < 1) throw InputError(step + " is too small: steps start at 1");
  const int limit = problem.blocks > 0 ? kMaxBlockStep : kMaxStep;
  if (problem.length > limit) {
    throw InputError(step + " is past the limit of " + to_string(limit) +
                     (problem.blocks > 0 ? " for families with blocks" : " for preambles"));
  }
  if (problem.blocks < 0 || problem.blocks > kMaxBlocks)
    throw InputError("the number of blocks must be from 0 to " + to_string(kMaxBlocks));
  if ((problem.countOnly ? 1 : 0) + (problem.blocks > 0 ? 1 : 0) + (problem.minLast > 0 ? 1 : 0) > 1) {
    throw InputError("a count of preambles, blocks and a least start do not go together; choose one");
  }
  if (problem.minLast < 0 || problem.minLast > greatestStartOf(problem.length)) {
    throw InputError("no preamble of " + step + " can have a start past " + to_string(greatestStartOf(problem.length)));
  }
  if (problem.range) throw InputError("an exact range can be asked of restricted bases only");
}

}  // namespace

int basisLengthOf(const Problem& problem) {
  if (problem.kind != ProblemKind::kPreambles) return problem.length;
  return lengthOf(problem.length, sampleShape(problem.length, problem.blocks));
}

Goal restrictedGoalOf(const Problem& problem, int range) {
  return (problem.oneSided ? oneSidedGoal : restrictedGoal)(problem.length, range, problem.given);
}

Assumptions assumptionsOf(const Problem& problem, int range) {
  if (problem.kind != ProblemKind::kRestricted) return {};
  return (problem.oneSided ? oneSidedAssumptions : restrictedAssumptions)(problem.length, range, problem.given);
}

std::string nameOf(ProblemKind kind) { return kKindNames.at(static_cast<std::size_t>(kind)); }

std::optional<ProblemKind> kindNamed(std::string_view name) {
  const auto* found = std::ranges::find(kKindNames, name);
  return found == kKindNames.end() ? std::nullopt : std::optional(static_cast<ProblemKind>(found - kKindNames.begin()));
}

std::string describe(const Problem& problem) {
  if (problem.kind == ProblemKind::kPreambles) return describePreambles(problem);
  const std::string ofLength = " of length " + to_string(problem.length);
  std::string text = problem.countOnly ? "the number of " : "";
  if (problem.range)
    return text + "restricted bases" + ofLength + " and range " + to_string(*problem.range) + describeMethod(problem);
  if (problem.kind != ProblemKind::kPrefixes)
    return text + "extremal " + nameOf(problem.kind) + " bases" + ofLength + describeMethod(problem);
  text += "admissible prefixes" + ofLength;
  if (problem.minRange > 0) text += ", range at least " + to_string(problem.minRange);
  if (problem.minLast > 0) text += ", last element at least " + to_string(problem.minLast);
  if (problem.under.size() > 1) {
    text += ", under";
    for (const int element : problem.under) text += " " + to_string(element);
  }
  return text;
}

std::string whyNotRestrictedRange(int range) {
  return "the range of a restricted basis is twice its last element, so it cannot be " + to_string(range) + "; try " +
         to_string(range + 1);
}

void validate(const Problem& problem) {
  validateGiven(problem);
  if (problem.oneSided && problem.kind != ProblemKind::kRestricted) {
    throw InputError("only a search for restricted bases can be one-sided: the others do not come in mirror pairs");
  }
  if (problem.kind == ProblemKind::kPreambles) return validatePreambles(problem);
  if (problem.blocks != 0 || (problem.minLast != 0 && problem.kind != ProblemKind::kPrefixes)) {
    throw InputError("only a search for preambles has blocks or a least start");
  }
  const bool restricted = problem.kind == ProblemKind::kRestricted;
  const std::string length = "length " + to_string(problem.length);
  if (problem.length < 1) throw InputError(length + " is too small: it counts the elements after 0, and starts at 1");
  const std::string seeBest = "; 'postage best " + to_string(problem.length) + (restricted ? " --restricted" : "") +
                              "' gives the best known basis at once, and 'postage cover " + to_string(problem.length) +
                              "' the shortest for that range";
  if (const int limit = longestRestrictedLength(problem.given); restricted && problem.length > limit) {
    const std::string why = limit > 2 * kMaxPrefixLength
                                ? "the prefixes would be too long"
                                : "the bounds would need n2(" + to_string(limit - kMaxPrefixLength) +
                                      "), which is not known (see --assume)";
    throw InputError(length + " is past the limit of " + to_string(limit) + " for restricted bases: " + why + seeBest);
  }
  if (!restricted && problem.length > kMaxPrefixLength) {
    throw InputError(length + " is past the limit of " + to_string(kMaxPrefixLength) +
                     " for unrestricted bases and prefixes" + (hasJoin(problem) ? seeBest : ""));
  }
  if (problem.range && !restricted) {
    throw InputError("an exact range can be asked of restricted bases only; 'postage cover " +
                     to_string(*problem.range) + "' gives the shortest known basis that reaches it");
  }
  if (problem.range.value_or(0) < 0 || problem.minRange < 0 || problem.minLast < 0) {
    throw InputError("a range or an element cannot be negative");
  }
  validateUnder(problem.under, problem.length);
}

}  // namespace postage
