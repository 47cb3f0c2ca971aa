#include "engine/planning/problem.h"

#include <array>

#include "engine/basis/goal.h"

namespace postage {
namespace {

using std::to_string;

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

}  // namespace

std::string nameOf(ProblemKind kind) {
  constexpr std::array kNames{"restricted", "unrestricted", "prefixes"};
  return kNames.at(static_cast<std::size_t>(kind));
}

std::string describe(const Problem& problem) {
  const std::string ofLength = " of length " + to_string(problem.length);
  std::string text = problem.countOnly ? "the number of " : "";
  if (problem.range) return text + "restricted bases" + ofLength + " and range " + to_string(*problem.range);
  if (problem.kind != ProblemKind::kPrefixes) return text + "extremal " + nameOf(problem.kind) + " bases" + ofLength;
  text += "admissible prefixes" + ofLength;
  if (problem.minRange > 0) text += ", range at least " + to_string(problem.minRange);
  if (problem.minLast > 0) text += ", last element at least " + to_string(problem.minLast);
  if (problem.under.size() > 1) {
    text += ", under";
    for (const int element : problem.under) text += " " + to_string(element);
  }
  return text;
}

void validate(const Problem& problem) {
  const std::string length = "length " + to_string(problem.length);
  if (problem.length < 1) throw InputError(length + " is too small: it counts the elements after 0, and starts at 1");
  if (problem.kind == ProblemKind::kRestricted && problem.length > kMaxRestrictedLength) {
    throw InputError(length + " is past the limit of " + to_string(kMaxRestrictedLength) +
                     " for restricted bases: the bounds would need n2(25), which is not known");
  }
  if (problem.kind != ProblemKind::kRestricted && problem.length > kMaxPrefixLength) {
    throw InputError(length + " is past the limit of " + to_string(kMaxPrefixLength) +
                     " for unrestricted bases and prefixes");
  }
  if (problem.range && problem.kind != ProblemKind::kRestricted) {
    throw InputError("an exact range can be asked of restricted bases only");
  }
  if (problem.range.value_or(0) < 0 || problem.minRange < 0 || problem.minLast < 0) {
    throw InputError("a range or an element cannot be negative");
  }
  validateUnder(problem.under, problem.length);
}

}  // namespace postage
