#include "engine/planning/tuning.h"

#include <algorithm>
#include <limits>

#include "engine/kernel/kernel.h"
#include "engine/planning/sampling.h"
#include "engine/planning/weights.h"

namespace postage {
namespace {

constexpr std::size_t kPopulationSize = 1500;
constexpr std::uint64_t kSeed = 1;
// One trial may take this much effort, about 5 ms.
constexpr std::uint64_t kTrialEffort = 15'000'000;
// The weights are worth fitting only for a search this many times larger than a trial.
constexpr double kWorthFitting = 2000;

struct Layout {
  int trunkLength = 0;
  int firstTested = 0;
  LevelShapes shapes = kNarrowShapes;
};

Strategy strategyOf(const Layout& layout, const Goal& goal) {
  Strategy strategy{layout.trunkLength, std::vector<LevelWeights>(goal.length)};
  for (int length = layout.firstTested; length < goal.length; ++length) {
    const WeightShape& shape =
        layout.shapes[std::min<std::size_t>(length - layout.firstTested, layout.shapes.size() - 1)];
    strategy.levels[length] = weightsOf(shape, goal, length);
  }
  return strategy;
}

struct Trial {
  std::size_t trunks = 0;  // those finished within the limit
  std::uint64_t effort = 0;
};

Trial runTrial(const Layout& layout, const Goal& goal, std::span<const Prefix> trunks, std::uint64_t effortLimit) {
  const auto kernel = makeKernel(supportedKernels().front(), goal, strategyOf(layout, goal));
  Trial trial;
  for (const Prefix& trunk : trunks) {
    Collector collector;
    collector.effortLimit = effortLimit - trial.effort;
    kernel->search(trunk.elements(), collector);
    if (collector.tally.effort > collector.effortLimit) break;
    trial.effort += collector.tally.effort;
    ++trial.trunks;
  }
  return trial;
}

double workOf(std::span<const Prefix> trunks, const Goal& goal) {
  std::int64_t work = 0;
  for (const Prefix& trunk : trunks) work += estimateWork(trunk, goal);
  return static_cast<double>(std::max<std::int64_t>(work, 1));
}

// Coordinate descent, with the same trunks in every trial. Returns the factor by which the effort fell.
double fitShapes(Layout& layout, const Goal& goal, std::span<const Prefix> trunks, std::uint64_t initialEffort) {
  std::uint64_t leastEffort = initialEffort;
  const auto improves = [&](int& percent, int step) {
    percent += step;
    const Trial trial = runTrial(layout, goal, trunks, leastEffort - leastEffort / 1000);
    if (trial.trunks == trunks.size()) {
      leastEffort = trial.effort;
      return true;
    }
    percent -= step;
    return false;
  };
  for (WeightShape& shape : layout.shapes) {
    for (int parameter = 0; parameter < WeightShape::kParameters; ++parameter) {
      for (const int direction : {1, -1}) {
        const int step = direction * (parameter < WeightShape::kShelf ? 3 : 8);
        if (!improves(shape.percent[parameter], step)) continue;
        while (improves(shape.percent[parameter], step)) {
        }
        break;
      }
    }
  }
  return static_cast<double>(leastEffort) / static_cast<double>(initialEffort);
}

}  // namespace

Strategy initialStrategy(const Goal& goal, int trunkLength, int firstTested) {
  return strategyOf({trunkLength, firstTested}, goal);
}

Tuned tune(const Goal& goal, int shortestTrunk) {
  Layout best{goal.length, goal.length};
  double leastEffort = std::numeric_limits<double>::max();
  std::vector<Prefix> bestTrunks;
  std::uint64_t bestTrialEffort = 0;

  Population population(goal, kPopulationSize, kSeed);
  const int longestTrunk = std::max(shortestTrunk, goal.length - 1);
  for (int length = std::max(shortestTrunk, tightestLength(goal, 0) - 10); length <= longestTrunk; ++length) {
    population.advanceTo(length);
    const double effortAbove = population.countSoFar() * kScalarStepEffort;
    if (effortAbove >= leastEffort) break;
    const std::vector<Prefix>& trunks = population.members();
    const double allWork =
        population.count() * workOf(trunks, goal) / std::max(1.0, static_cast<double>(trunks.size()));
    for (const Layout& layout : {Layout{length, length + 2}, Layout{length, length + 3},
                                 Layout{length, length + 2, kBroadShapes}, Layout{length, length + 3, kBroadShapes}}) {
      const Trial trial = runTrial(layout, goal, trunks, kTrialEffort);
      if (trial.trunks < std::min<std::size_t>(trunks.size(), 20)) continue;
      // Going by estimated work, not by count, takes out much of the luck in which trunks the trial got through.
      const double perWork = static_cast<double>(trial.effort) / workOf(std::span(trunks).first(trial.trunks), goal);
      const double effort = effortAbove + allWork * perWork;
      if (effort >= leastEffort) continue;
      best = layout;
      leastEffort = effort;
      bestTrunks.assign(trunks.begin(), trunks.begin() + static_cast<std::ptrdiff_t>(trial.trunks));
      bestTrialEffort = trial.effort;
    }
  }
  if (leastEffort > kWorthFitting * kTrialEffort && bestTrialEffort >= 1000) {
    leastEffort *= fitShapes(best, goal, bestTrunks, bestTrialEffort);
  }
  return {strategyOf(best, goal), leastEffort};
}

}  // namespace postage
