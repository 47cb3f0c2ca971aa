#include "cli/input/stated_bases.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <numeric>

#include "cli/input/values.h"

namespace postage::cli {
namespace {

Basis basisOf(std::vector<int> numbers, const Conventions& conventions) {
  if (conventions.notation == Notation::kDifferences) {
    if (const int least = std::ranges::min(numbers); least < 1)
      throw InputError(fmt::format("a difference of {} is too small: with --differences each is at least 1", least));
    if (std::accumulate(numbers.begin(), numbers.end(), std::int64_t{0}) > kGreatestNumber)
      throw InputError(fmt::format("the differences add up to past the limit of {}", kGreatestNumber));
    std::partial_sum(numbers.begin(), numbers.end(), numbers.begin());
  }
  if (conventions.sort) std::ranges::sort(numbers);
  if (const auto at = std::ranges::adjacent_find(numbers, std::greater_equal()); at != numbers.end()) {
    if (conventions.sort) throw InputError(fmt::format("the element {} is there twice", at[0]));
    throw InputError(
        fmt::format("the numbers are not increasing: {} is followed by {}. For elements in any order add "
                    "--sort, and for the steps between them --differences; {}",
                    at[0], at[1], adviceOnColumns({numbers})));
  }
  const int least = numbers[0];
  if (conventions.notation == Notation::kShifted) {
    if (numbers.back() - least > kGreatestNumber)
      throw InputError(fmt::format("the shifted elements are past the limit of {}", kGreatestNumber));
    for (int& number : numbers) number -= least;
  } else if (conventions.notation == Notation::kElements && least != 0 && least != 1) {
    throw InputError(
        fmt::format("a basis starts with 0 or 1, not {0}. If {0} says something about one, label it in the same "
                    "line, as in 'range={0}'; if it goes on from the line above, put brackets around the basis; "
                    "--shift subtracts the least element first",
                    least));
  }
  if (numbers[0] != 0) numbers.insert(numbers.begin(), 0);
  requireFewElements(numbers.size());
  return numbers;
}

int stampsIn(const Claims& claims, int otherwise) {
  std::optional<int> stated;
  for (const auto [meaning, value] : claims) {
    if (meaning != Meaning::kStamps) continue;
    if (stated.value_or(value) != value)
      throw InputError(fmt::format("both {} and {} are given as the number of stamps", *stated, value));
    if (value < 1 || value > kMaxStamps)
      throw InputError(fmt::format("the number of stamps must be from 1 to {}, not {}", kMaxStamps, value));
    stated = value;
  }
  return stated.value_or(otherwise);
}

}  // namespace

Claims withNearer(Claims outer, const Claims& nearer) {
  if (std::ranges::any_of(nearer, isStamps)) std::erase_if(outer, isStamps);
  outer.insert(outer.end(), nearer.begin(), nearer.end());
  return outer;
}

void StatedBases::add(std::vector<int> numbers, const Claims& own, const Claims& outer) {
  constexpr std::size_t kMostInAll = 32'000'000;
  const std::size_t listed = numbers.size();
  StatedBasis stated{basisOf(std::move(numbers), conventions_), withNearer(outer, own), 0, false, place};
  stated.stamps = stampsIn(stated.claims, conventions_.stamps);
  stated.isZeroAdded = conventions_.notation == Notation::kElements && stated.basis.size() > listed;
  std::erase_if(stated.claims, isStamps);
  elements_ += listed + stated.claims.size();
  if (elements_ > kMostInAll)
    throw InputError(fmt::format("the input is past the limit of {} numbers in all", kMostInAll));
  file_.bases.push_back(std::move(stated));
}

void StatedBases::leaveUnchecked(const std::string& what) {
  constexpr std::size_t kMostNamed = 40;
  std::vector<std::string>& named = file_.unchecked;
  if (named.size() <= kMostNamed && std::ranges::count(named, what) == 0)
    named.push_back(named.size() < kMostNamed ? what : "and more");
}

// Only the advice guesses. The user decides.
std::string adviceOnColumns(const std::vector<std::vector<int>>& runs) {
  constexpr std::size_t kMostLabels = 5;
  std::vector<int> all;
  std::size_t first = 0;
  std::size_t count = 0;
  for (const std::vector<int>& run : runs) {
    std::size_t start = run.size() - 1;
    while (start > 0 && run[start - 1] < run[start]) --start;
    if (run[start] <= 1 && run.size() - start > count)
      std::tie(first, count) = std::pair(all.size() + start, run.size() - start);
    all.insert(all.end(), run.begin(), run.end());
  }
  if (count == 0 || count == all.size() || all.size() - count > kMostLabels)
    return "for a table with no header, name its columns, as in --columns length,range,basis";
  const auto length = static_cast<int>(count) - (all[first] == 0 ? 1 : 0);
  std::vector<std::string> words;
  for (std::size_t at = 0; at < all.size(); at += at == first ? count : 1) {
    const bool isLength = all[at] == length && (at + 1 == all.size() || at + 1 == first || all[at + 1] != length);
    words.emplace_back(at == first                         ? "basis"
                       : isLength                          ? "length"
                       : all[at] == length + 1             ? "size"
                       : all[at] >= all[first + count - 1] ? "range"
                                                           : "stamps");
  }
  return fmt::format("for a table with no header, name its columns, perhaps with --columns {}", fmt::join(words, ","));
}

void requireFewElements(std::size_t count) {
  if (count > api::kMaxCheckedLength + 1)
    throw InputError(fmt::format("the basis is past the limit of {} elements after the 0", api::kMaxCheckedLength));
}

}  // namespace postage::cli
