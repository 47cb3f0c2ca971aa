#include "engine/search/estimate.h"

#include <fmt/format.h>

#include "cli/commands/commands.h"
#include "cli/forecast.h"
#include "cli/output/json.h"
#include "cli/output/text.h"
#include "engine/kinds/kind.h"

namespace postage::cli {

ExitStatus estimate(const Options& options) {
  const auto [kernel, threads] = options.workforce;
  const Plan plan = makePlan(options.problem);
  const double seconds = options.timeLimit.value_or(5);
  const bool findsMany = traitsOf(plan.problem).findsMany;
  const double forecastSeconds = findsMany ? seconds / 2 : 0;
  const Forecast forecast = forecastSeconds > 0 ? forecastOf(plan, forecastSeconds, StopFlag()) : Forecast();
  Estimate result = estimateSearch(plan, kernel, seconds - forecastSeconds, StopFlag());
  const double besideKernel = forecast.seconds.both();
  result.isLowerBound |= forecast.output.isLowerBound;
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
               {"prefixes", findsMany ? Json(forecast.output.prefixes) : Json()},
               {"bases", plan.problem.range ? Json(forecast.output.bases) : Json()},
               {"bytes", findsMany ? Json(forecast.bytes.both()) : Json()},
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
  if (findsMany && forecast.output.prefixes == 0) {
    print("output     unknown: the sample met no prefix\n");
  } else if (findsMany) {
    print(fmt::format("join       {} {} of that CPU time\noutput     {} {:.2g} prefixes{}, in {}\n",
                      plan.problem.range ? "about" : "at least", durationText(forecast.seconds.join),
                      forecast.output.isLowerBound ? "more than" : "about", forecast.output.prefixes,
                      plan.problem.range ? fmt::format(" and {:.2g} bases", forecast.output.bases) : "",
                      sizeText(forecast.bytes.both())));
  }
  return kFinished;
}

}  // namespace postage::cli
