#include <fmt/format.h>

#include "cli/commands/commands.h"
#include "cli/driver.h"
#include "cli/output/streams.h"
#include "cli/signals.h"
#include "engine/construction/start_value.h"
#include "engine/kinds/two_stamps/tuning.h"

namespace postage::cli {
namespace {

struct KnownValue {
  Problem problem;
  std::uint64_t expected;  // the range of the bases, or the number of prefixes
};

// From OEIS A006638, A001212 and A167809, and the examples in the paper.
const std::vector<KnownValue> kKnownValues{
    {{.length = 10}, 44},
    {{.length = 30}, 316},
    {{.length = 38}, 492},
    {{.kind = ProblemKind::kUnrestricted, .length = 10}, 46},
    {{.kind = ProblemKind::kPrefixes, .length = 12, .countOnly = true}, 15'752'080},
    {{.kind = ProblemKind::kPrefixes, .length = 15, .minRange = 84}, 791},
    {{.kind = ProblemKind::kPrefixes, .length = 15, .minLast = 77}, 201},
};

std::uint64_t compute(const Problem& problem, Workforce workforce) {
  const TemporaryFolder folder;
  Options options;
  options.problem = problem;
  options.database = folder.path() / "selftest.db";
  options.workforce = workforce;
  options.quiet = true;
  const Progress progress = SearchReader(advanceSearch(options, Phases::kSearchAndJoin)).progress();
  if (StopSignals::flag()) throw Interrupted();
  return progress.range ? *progress.range : progress.found;
}

// The subtree around a good basis, searched for a range a little under that basis's, has much to lose.
bool agreesWithReference(KernelKind kind, int length) {
  const Basis basis = constructRestricted(length);
  const Goal goal = restrictedGoal(length, rangeOf(basis) - 20);
  const int rootLength = tightestLength(goal, 0) - 7;
  const Strategy strategy = initialStrategy(goal, rootLength, rootLength + 2);
  const BasisView root = BasisView(basis).first(rootLength + 1);
  const std::vector<Basis> expected = findsUnder(*makeKernel(KernelKind::kReference, goal, strategy), root);
  return !expected.empty() && findsUnder(*makeKernel(kind, goal, strategy), root) == expected;
}

}  // namespace

ExitStatus selftest(const Options& options) {
  int passed = 0;
  int failed = 0;
  const auto record = [&](bool ok, const std::string& what) {
    ++(ok ? passed : failed);
    if (!ok || !options.quiet) print(fmt::format("{} {}\n", ok ? "ok    " : "FAILED", what));
    flushOutput();
  };
  for (const KernelKind kernel : supportedKernels()) {
    if (kernel == KernelKind::kReference) continue;
    for (const auto& [problem, expected] : kKnownValues) {
      const std::uint64_t computed = compute(problem, {kernel, options.workforce.threads});
      record(computed == expected,
             fmt::format("{}: {}: {}, published {}", nameOf(kernel), describe(problem), computed, expected));
    }
    for (const int length : {36, 44, 47}) {
      record(agreesWithReference(kernel, length),
             fmt::format("{}: a subtree for length {} against the reference", nameOf(kernel), length));
    }
  }
  print(fmt::format("{} passed, {} failed\n", passed, failed));
  return failed == 0 ? kFinished : kFailed;
}

}  // namespace postage::cli
