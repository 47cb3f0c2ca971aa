// The part of the audit that works the bounds out again.
#include <algorithm>

#include "engine/audit/audit.h"
#include "engine/basis/published.h"

namespace postage {
namespace {

using std::to_string;

struct Bounds {
  int minElement = 0;
  int minRange = 0;
};

Bounds boundsAt(int j, const Plan& plan) {
  const Problem& problem = plan.problem;
  const int k = problem.length;
  if (problem.kind == ProblemKind::kPreambles) {
    if (j < k || problem.blocks > 0) return {};
    // The sample basis has 2 k steps from its start on.
    return {problem.minLast > 0 ? problem.minLast : (plan.startRange / 2 - (2 * k - 1) * k) / 2, 0};
  }
  if (problem.kind != ProblemKind::kRestricted) {
    const int minRange = problem.kind == ProblemKind::kPrefixes ? problem.minRange : plan.startRange;
    if (j == k) return {problem.minLast, minRange};
    return {0, j == k - 1 ? std::max(0, problem.minLast - 1) : 0};
  }
  if (plan.startRange % 2 != 0) return {0, j == 0 ? 1 : 0};
  const auto leastElement = [&](int i) {
    const std::optional<int> n2 = i == k                              ? -1
                                  : problem.given.contains(k - i - 1) ? problem.given.at(k - i - 1)
                                                                      : publishedN2(k - i - 1);
    int least = n2 ? std::max(0, plan.startRange / 2 - *n2 - 1) : 0;
    // In the better half, this element and the one opposite it, which is no greater, add up to the last or more.
    while (problem.oneSided && i == (k + 1) / 2 && 2 * (2 * least - k % 2) < plan.startRange) ++least;
    return least;
  };
  return {leastElement(j), std::max(0, leastElement(j + 1) - 1)};
}

int prefixLengthOf(const Problem& problem) {
  if (problem.kind == ProblemKind::kRestricted) return restrictedGoal(problem.length, 0, problem.given).length;
  return problem.length - (problem.kind == ProblemKind::kPreambles && problem.countOnly ? 1 : 0);
}

}  // namespace

void auditPlan(const Plan& plan, Faults& faults) {
  const Problem& problem = plan.problem;
  try {
    validate(problem);
  } catch (const InputError& error) {
    return faults.add(std::string("the stored problem is invalid: ") + error.what());
  }
  if (plan.goal.length != prefixLengthOf(problem)) {
    return faults.add("the stored bounds are not for the right prefix length");
  }
  if (problem.range && *problem.range != plan.startRange) faults.add("the stored bounds are for another range");
  for (int j = 0; j <= plan.goal.length; ++j) {
    const Bounds right = boundsAt(j, plan);
    if (plan.goal.minElement[j] == right.minElement && plan.goal.minRange[j] == right.minRange) continue;
    faults.add("the stored bounds at length " + to_string(j) + " are element " + to_string(plan.goal.minElement[j]) +
               " and range " + to_string(plan.goal.minRange[j]) + ", but should be " + to_string(right.minElement) +
               " and " + to_string(right.minRange));
  }
  if (plan.assumptions != assumptionsOf(problem, plan.startRange)) {
    faults.add("the stored assumptions are not the published or given values of n2 that the bounds use");
  }
}

}  // namespace postage
