// What is answered at once, with no database.
#include <fmt/format.h>

#include "cli/api/job.h"
#include "cli/api/statement.h"
#include "cli/api/wording.h"
#include "engine/basis/sums.h"
#include "engine/construction/best.h"
#include "engine/cover/arrays/constrained.h"
#include "engine/support/version.h"

namespace postage {
namespace {

using namespace api;

BestResult resultOf(const KnownBasis& known, const Statement& statement) {
  return {stated(statement),
          known.length(),
          known.range,
          known.isGuarantee,
          known.isRestrictedWith(statement.premises.stamps),
          statement.proven,
          statement.standing,
          known.source,
          known.elements};
}

// Empty past the limits of the constructions.
std::optional<std::int64_t> bestRangeOf(int stamps, int length, bool restricted) {
  thread_local std::map<std::tuple<int, int, bool>, std::optional<std::int64_t>> known;
  const auto [entry, isNew] = known.try_emplace({stamps, length, restricted});
  try {
    if (isNew && length > 0) entry->second = bestBases(stamps, restricted)->of(length).range;
  } catch (const InputError&) {
    // The basis can be checked all the same.
  }
  return entry->second;
}

std::string comparison(const CheckResult& checked, std::int64_t best, bool restricted) {
  const std::string record = recordText(checked.length, checked.stamps, restricted);
  if (checked.range == best) return fmt::format("equals {}, {}", record, best);
  return fmt::format("{} {} {}, {}", std::abs(checked.range - best), checked.range < best ? "below" : "ABOVE", record,
                     best);
}

Basis narrowed(const Elements& elements) {
  Basis basis(elements.size());
  std::ranges::transform(elements, basis.begin(), [](std::int64_t element) { return within(element, "an element"); });
  return basis;
}

Basis withZero(BasisView elements) {
  Basis basis(elements.empty() || elements[0] != 0 ? 1 : 0);
  for (const int element : elements) basis.push_back(within(element, "an element"));
  if (const auto at = std::ranges::adjacent_find(basis, std::greater_equal()); at != basis.end())
    throw InputError(fmt::format("the numbers are not increasing: {} is followed by {}", at[0], at[1]));
  within(lengthOf(basis), "the length", 0, kMaxCheckedLength);
  return basis;
}

Constraints constraintsOf(const Options& options) {
  for (const int position : options.require) within(position, "a position in --require");
  for (const int position : options.forbid) within(position, "a position in --forbid");
  within(options.max_unit_steps.value_or(0), "--max-unit-steps");
  Constraints constraints{options.symmetric, options.require, options.forbid, options.max_unit_steps};
  if (constraints == Constraints()) return constraints;
  const std::string these = "--symmetric, --require, --forbid and --max-unit-steps";
  if (!options.restricted.value_or(false)) throw InputError(these + " go with --restricted");
  if (options.stamps != 2) throw InputError(these + " are for two stamps only");
  return constraints;
}

}  // namespace

BestResult best(int length, const Options& options) {
  if (length < 1)
    throw InputError(fmt::format("length {} is too small: it counts the elements after 0, and starts at 1", length));
  const bool restricted = options.restricted.value_or(false);
  const KnownBasis known = bestBases(stampsOf(options), restricted)->of(length);
  return resultOf(known, statementOfBest(known, options.stamps, restricted));
}

CoverResult cover(std::int64_t range, const Options& options) {
  within(range, "the range", 0, INT64_MAX);
  Job job(options);
  return job.run([&] {
    constexpr int kFirstSlowLength = 36;
    const bool restricted = options.restricted.value_or(false);
    const auto onSearch = [&](int length) {
      if (length >= kFirstSlowLength) job.note(fmt::format("searching length {}; this may take minutes", length));
    };
    const Constraints constraints = constraintsOf(options);
    const Cover found = constraints == Constraints()
                            ? shortestCover(stampsOf(options), range, restricted, job.settings, job.stop(), onSearch)
                            : constrainedCover(range, constraints, job.settings, options.time_limit, job.stop());
    CoverResult result{resultOf(found.known, statementOfCover(found, range, options.stamps, restricted, constraints)),
                       found.leastLength};
    if (found.wider)
      std::tie(result.wider_range, result.wider_length) = std::pair(found.wider->range, found.wider->length());
    return result;
  });
}

CheckResult check(BasisView elements, const Options& options) {
  CheckResult checked;
  const Basis& basis = checked.elements = withZero(elements);
  checked.zero_added = basis.size() > elements.size();
  checked.length = lengthOf(basis);
  checked.stamps = stampsOf(options);
  const std::optional<int> range = rangeWithStamps(basis, checked.stamps);
  if (!range)
    throw InputError(
        fmt::format("with {} stamps the range is past the limit of what is worked out at once", checked.stamps));
  checked.range = *range;
  checked.first_gap = *range + 1;
  checked.admissible = *range >= basis.back();
  checked.restricted = *range == std::int64_t{checked.stamps} * basis.back();
  checked.symmetric = isSymmetric(basis);
  const auto any = checked.best_known_range = bestRangeOf(checked.stamps, checked.length, false);
  const auto restricted = checked.best_known_restricted_range = bestRangeOf(checked.stamps, checked.length, true);
  checked.statement = {any ? comparison(checked, *any, false) : "no best range is on record here"};
  if (checked.restricted && restricted && restricted != any)
    checked.statement.push_back(comparison(checked, *restricted, true));
  return checked;
}

CheckResult check(const Elements& elements, const Options& options) { return check(narrowed(elements), options); }

SumsResult sums(BasisView elements, const Options& options) {
  constexpr int kGreatestValue = 10'000'000;
  constexpr std::int64_t kMostTerms = 100'000'000;
  SumsResult result{withZero(elements),
                    stampsOf(options),
                    within(options.up_to.value_or(0), "--up-to", 0, kGreatestValue),
                    {},
                    {},
                    {}};
  FewestTerms table(result.elements, result.stamps, result.up_to);
  for (int greatest = 0; !options.up_to && table.firstGap() > greatest; result.up_to = table.firstGap() - 1) {
    if (greatest > kGreatestValue)
      throw InputError(
          fmt::format("the range is past the limit of {} for sums; give a smaller --up-to", kGreatestValue));
    greatest = std::min(2 * greatest + 1, kGreatestValue + 1);
    table = {result.elements, result.stamps, greatest};
  }
  std::int64_t terms = 0;
  for (int value = 0; value <= result.up_to; ++value) {
    if (table.isGap(value))
      result.gaps.push_back(value);
    else
      terms += table.countFor(value);
    if (terms > kMostTerms)
      throw InputError(
          fmt::format("the sums have more than {} terms in all, which is the limit; --up-to {} is within it",
                      kMostTerms, value - 1));
  }
  result.sums.reserve(result.up_to + 1 - result.gaps.size());
  for (int value = 0; value <= result.up_to; ++value) {
    if (!table.isGap(value)) result.sums.push_back({value, table.termsOf(value)});
  }
  result.statement = {fmt::format(
      "each of 0..{} as a sum of the fewest elements, at most {}; {}", result.up_to, result.stamps,
      options.up_to ? counted(result.gaps.size(), "gap") : fmt::format("{} is the first gap", result.up_to + 1))};
  return result;
}

SumsResult sums(const Elements& elements, const Options& options) { return sums(narrowed(elements), options); }

std::int64_t rangeOf(const Elements& basis) { return rangeOf(narrowed(basis)); }

bool isRestricted(const Elements& basis) { return isRestricted(narrowed(basis)); }

std::string version() { return releaseVersion(); }

}  // namespace postage
