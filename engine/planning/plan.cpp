#include "engine/planning/plan.h"

#include <algorithm>

#include "engine/construction/start_value.h"
#include "engine/kinds/preambles/preamble_plan.h"
#include "engine/kinds/two_stamps/tuning.h"
#include "engine/planning/units.h"

namespace postage {
namespace {

Goal prefixGoal(const Problem& problem, int minRange) {
  Goal goal = Goal::unbounded(problem.length);
  goal.under = problem.under;
  goal.minRange[goal.length] = minRange;
  goal.minElement[goal.length] = problem.minLast;
  // An element is at most the first gap before it.
  goal.minRange[goal.length - 1] = std::max(0, problem.minLast - 1);
  return goal;
}

}  // namespace

Plan makePlan(const Problem& problem) {
  validate(problem);
  Plan plan;
  plan.problem = problem;
  switch (problem.kind) {
    case ProblemKind::kPreambles:
      return makePreamblePlan(problem);
    case ProblemKind::kRestricted:
      plan.startRange = problem.range ? *problem.range : rangeOf(constructRestricted(problem.length));
      plan.goal = restrictedGoalOf(problem, plan.startRange);
      plan.assumptions = assumptionsOf(problem, plan.startRange);
      break;
    case ProblemKind::kUnrestricted:
      plan.startRange = rangeOf(constructUnrestricted(problem.length));
      plan.goal = prefixGoal(problem, plan.startRange);
      break;
    case ProblemKind::kPrefixes:
      plan.goal = prefixGoal(problem, problem.minRange);
      break;
  }
  plan.unitLength = chooseUnitLength(plan.goal);
  Tuned tuned = tune(plan.goal, plan.unitLength);
  plan.strategy = std::move(tuned.strategy);
  plan.effort = tuned.effort;
  return plan;
}

double oneSidedGainOf(const Plan& plan) {
  const Goal oneSided = oneSidedGoal(plan.problem.length, plan.startRange, plan.problem.given);
  return gainFromTighter(oneSided, plan.goal, plan.strategy);
}

bool isSameSearch(const Plan& first, const Plan& second) {
  return first.problem == second.problem && first.goal == second.goal && first.unitLength == second.unitLength;
}

}  // namespace postage
