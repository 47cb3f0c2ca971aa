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
  const bool restricted = options.restricted.value_or(false);
  const Cover cover = restricted ? shortestRestrictedCover(range, options.workforce, onSearch) : shortestCover(range);
  printKnownBasis(cover.known, statementOfCover(cover, range, restricted), options,
                  {{"least_length", cover.leastLength}});
  return kFinished;
}

}  // namespace postage::cli
