#include "engine/search/estimate.h"

#include <fmt/format.h>

#include "cli/commands/commands.h"
#include "cli/output/json.h"
#include "cli/output/text.h"

namespace postage::cli {

ExitStatus estimate(const Options& options) {
  const auto [kernel, threads] = options.workforce;
  const Estimate result = estimateSearch(makePlan(options.problem), kernel, options.timeLimit.value_or(5), StopFlag());
  if (options.format == Format::kJson) {
    printJson({{"problem", describe(options.problem)},
               {"cpu_seconds", result.cpuSeconds},
               {"low", result.low},
               {"high", result.high},
               {"lower_bound_only", result.isLowerBound},
               {"wall_seconds", result.cpuSeconds / threads},
               {"nodes", result.nodes},
               {"threads", threads},
               {"kernel", nameOf(kernel)}});
    return kFinished;
  }
  const auto timeOn = [&](int cores) {
    if (result.isLowerBound) return "more than " + durationText(result.cpuSeconds / cores);
    return fmt::format("about {} (from {} to {})", durationText(result.cpuSeconds / cores),
                       durationText(result.low / cores), durationText(result.high / cores));
  };
  print(fmt::format("problem    {}\nCPU time   {} with the {} kernel\nwall time  {} on {}\nnodes      about {:.2g}\n",
                    describe(options.problem), timeOn(1), nameOf(kernel), timeOn(threads), counted(threads, "thread"),
                    result.nodes));
  return kFinished;
}

}  // namespace postage::cli
