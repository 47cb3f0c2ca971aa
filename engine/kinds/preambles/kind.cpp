#include "engine/construction/block_search.h"
#include "engine/construction/catalogue.h"
#include "engine/kinds/preambles/preamble_plan.h"
#include "engine/planning/sampling.h"
#include "engine/planning/units.h"

namespace postage {
namespace {

// The best that a first look gives on a sample of preambles. The search takes the same look, so it finds that again.
int sampledRangeWithBlocks(const Goal& goal, int blocks) {
  const int step = goal.preambles.step;
  Population population(goal, 400, 1);
  population.advanceTo(step - 1);
  int best = 0;
  const auto tryFamily = [&](BasisView preamble) {
    if (const std::optional<Family> family = findBlock(preamble, kFirstLookWidth))
      best = std::max(best, sampleRangeOf(*family, blocks));
  };
  tryFamily(denseFamily(step).preamble);
  for (const Prefix& preamble : population.members()) {
    for (const int start : preamble.nextElements(goal)) {
      if (isStart(preamble.elements(), start)) tryFamily(preamble.extendedBy(start).elements());
    }
  }
  return best;
}

// In the rough cycles of Tally::effort.
double effortOf(const Problem& problem, const Goal& goal) {
  Population population(goal, 300, 1);
  const bool walksToTheEnd = problem.countOnly || problem.blocks > 0;
  population.advanceTo(problem.length - (walksToTheEnd ? 1 : 8));
  return problem.blocks > 0 ? 3e5 * population.count() : (walksToTheEnd ? 30 : 200) * population.countSoFar();
}

}  // namespace

PreambleGoal preambleGoalOf(const Problem& problem, int startRange) {
  if (problem.kind != ProblemKind::kPreambles) return {};
  return {problem.length, problem.blocks, problem.blocks > 0 ? startRange : 0};
}

Plan makePreamblePlan(const Problem& problem) {
  const int step = problem.length;
  Plan plan;
  plan.problem = problem;
  plan.goal = Goal::unbounded(problem.countOnly ? step - 1 : step);
  plan.goal.preambles.step = step;
  if (problem.blocks > 0) {
    plan.startRange = sampledRangeWithBlocks(plan.goal, problem.blocks);
  } else if (!problem.countOnly) {
    plan.goal.minElement[step] = problem.minLast > 0 ? problem.minLast : greatestKnownStart(step);
    plan.startRange = static_cast<int>(promisedRange(step, plan.goal.minElement[step], 0, sampleShape(step, 0)));
  }
  plan.goal.preambles = preambleGoalOf(problem, plan.startRange);
  plan.unitLength = std::min(chooseUnitLength(plan.goal), std::max(0, step - 10));
  // These kernels have no lanes. The trunk only sets the size of a task and of a sample.
  plan.strategy = {std::max(plan.unitLength, step - (problem.blocks > 0 ? 7 : 17)),
                   std::vector<LevelWeights>(plan.goal.length)};
  plan.effort = effortOf(problem, plan.goal);
  return plan;
}

}  // namespace postage
