#include "engine/search/estimate.h"

#include <fmt/format.h>

#include "cli/commands/commands.h"
#include "cli/forecast.h"
#include "cli/output/json.h"
#include "cli/output/text.h"

namespace postage::cli {

ExitStatus estimate(const Options& options) {
  const auto [kernel, threads] = options.workforce;
  const Plan plan = makePlan(options.problem);
  const double seconds = options.timeLimit.value_or(5);
  // A search for the extremal range finds too little for its join or its storage to count.
  const double forecastSeconds = plan.problem.range ? seconds / 2 : 0;
  const Forecast forecast = forecastSeconds > 0 ? forecastOf(plan, forecastSeconds) : Forecast();
  Estimate result = estimateSearch(plan, kernel, seconds - forecastSeconds, StopFlag());
  const double besideKernel = forecast.seconds.both();
  result.cpuSeconds += besideKernel;
  result.low += besideKernel / 2;
  result.high += besideKernel * 2;
  if (options.format == Format::kJson) {
    printJson({{"problem", describe(options.problem)},
               {"stamps", options.problem.stamps},
               {"cpu_seconds", result.cpuSeconds},
               {"low", result.low},
               {"high", result.high},
               {"lower_bound_only", result.isLowerBound},
               {"wall_seconds", result.cpuSeconds / threads},
               {"nodes", result.nodes},
               {"join_cpu_seconds", forecast.seconds.join},
               {"prefixes", plan.problem.range ? Json(forecast.output.prefixes) : Json()},
               {"bases", plan.problem.range ? Json(forecast.output.bases) : Json()},
               {"bytes", plan.problem.range ? Json(forecast.bytes.both()) : Json()},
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
  if (plan.problem.range) {
    print(
        fmt::format("join       about {} of that CPU time\noutput     about {:.2g} prefixes and {:.2g} bases, in {}\n",
                    durationText(forecast.seconds.join), forecast.output.prefixes, forecast.output.bases,
                    sizeText(forecast.bytes.both())));
  }
  return kFinished;
}

}  // namespace postage::cli
