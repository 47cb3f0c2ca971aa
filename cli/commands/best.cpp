#include "engine/construction/best.h"

#include "cli/commands/commands.h"
#include "cli/output/known_basis.h"

namespace postage::cli {

ExitStatus best(const Options& options) {
  if (options.problem.length < 1)
    throw InputError("length 0 is too small: it counts the elements after 0, and starts at 1");
  const bool restricted = options.restricted.value_or(false);
  const KnownBasis known = bestKnown(options.problem.length, restricted);
  printKnownBasis(known, statementOfBest(known, restricted), options);
  return kFinished;
}

}  // namespace postage::cli
