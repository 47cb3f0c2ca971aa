#include "engine/cover/cover.h"

#include <fmt/format.h>

#include "cli/commands/commands.h"
#include "cli/output/known_basis.h"

namespace postage::cli {

ExitStatus cover(const Options& options) {
  constexpr int kFirstSlowLength = 36;
  const int range = options.problem.range.value_or(0);
  const auto onSearch = [&](int length) {
    if (length >= kFirstSlowLength && !options.quiet)
      tell(fmt::format("searching length {}; this may take minutes", length));
  };
  const auto [known, leastLength, restsOn] =
      options.restricted ? shortestRestrictedCover(range, options.workforce, onSearch) : shortestCover(range);
  const bool proven = lengthOf(known.basis) == leastLength;
  const std::string task = options.restricted ? fmt::format("for a restricted basis of range exactly {}", range)
                                              : fmt::format("to cover 0..{}", range);
  const std::string text =
      proven ? fmt::format("proven the least length {}, by {}", task, restsOn)
             : fmt::format("the least length known here {}; none is under {}, by {}", task, leastLength, restsOn);
  printKnownBasis(known, {proven, text, {{"least_length", leastLength}}}, options.format);
  return kFinished;
}

}  // namespace postage::cli
