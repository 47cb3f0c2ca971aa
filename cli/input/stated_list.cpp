#include "cli/input/stated_list.h"

#include <fmt/format.h>

#include <algorithm>
#include <numeric>

#include "cli/input/values.h"

namespace postage::cli {

Basis basisOf(std::vector<int> numbers, Notation notation) {
  if (numbers.empty()) throw InputError("there are no elements");
  if (notation == Notation::kDifferences) {
    if (const int least = std::ranges::min(numbers); least < 1)
      throw InputError(fmt::format("a difference of {} is too small: with --differences each is at least 1", least));
    if (std::accumulate(numbers.begin(), numbers.end(), std::int64_t{0}) > kGreatestNumber)
      throw InputError(fmt::format("the differences add up to past the limit of {}", kGreatestNumber));
    std::partial_sum(numbers.begin(), numbers.end(), numbers.begin());
  }
  if (std::ranges::adjacent_find(numbers, std::greater_equal()) != numbers.end())
    throw InputError(whyNotIncreasing(numbers));
  if (const int least = numbers[0]; notation == Notation::kShifted) {
    if (numbers.back() - least > kGreatestNumber)
      throw InputError(fmt::format("the shifted elements are past the limit of {}", kGreatestNumber));
    for (int& number : numbers) number -= least;
  } else if (least < 0) {
    throw InputError(fmt::format("{} is negative; --shift subtracts the least element first", least));
  }
  if (numbers[0] != 0) numbers.insert(numbers.begin(), 0);
  requireFewElements(numbers.size());
  return numbers;
}

std::string whyNotIncreasing(const std::vector<int>& numbers) {
  const auto at = std::ranges::adjacent_find(numbers, std::greater_equal());
  std::string cause = fmt::format("the numbers are not increasing: {} is followed by {}", at[0], at[1]);
  if (std::ranges::adjacent_find(numbers, std::less_equal()) == numbers.end()) {
    cause = "the list descends; nothing is sorted, so give the elements from the least up";
  } else if (numbers[0] <= 1 && at[1] == numbers[0] && at - numbers.begin() > 0 && numbers.end() - at > 2) {
    cause += "; if these are several bases, put a semicolon between them";
  }
  return cause + (std::ranges::min(numbers) >= 1 ? "; if they are the steps between elements, use --differences" : "");
}

int takeStampsFrom(std::vector<Claim>& claims, int otherwise) {
  std::optional<int> stated;
  for (const Claim claim : claims) {
    // A number from the command line is surer than a guess at the order in "n(3, 4)".
    if (claim.subject == Subject::kLikelyStamps && otherwise == Conventions().stamps) otherwise = claim.value;
    if (claim.subject != Subject::kStamps) continue;
    if (stated.value_or(claim.value) != claim.value)
      throw InputError(fmt::format("it gives both {} and {} as the number of stamps", *stated, claim.value));
    stated = claim.value;
  }
  std::erase_if(claims, [](Claim claim) { return claim.subject >= Subject::kStamps; });
  const int stamps = stated.value_or(otherwise);
  if (stamps < 1 || stamps > kMaxStamps)
    throw InputError(fmt::format("the number of stamps must be from 1 to {}, not {}", kMaxStamps, stamps));
  return stamps;
}

}  // namespace postage::cli
