#include "engine/planning/problem.h"

#include "engine/kinds/kind.h"

namespace postage {

bool hasJoin(const Problem& problem) { return traitsOf(problem).hasJoin; }

int basisLengthOf(const Problem& problem) { return traitsOf(problem).basisLength; }

Assumptions assumptionsOf(const Problem& problem, int range) { return kindOf(problem).assumptionsOf(problem, range); }

std::string describe(const Problem& problem) {
  return kindOf(problem).describe(problem) +
         (problem.stamps == 2 ? "" : ", for " + std::to_string(problem.stamps) + " stamps");
}

std::string stampsOption(const Problem& problem) {
  return problem.stamps == 2 ? "" : " --stamps " + std::to_string(problem.stamps);
}

void validate(const Problem& problem) { kindOf(problem).validate(problem); }

}  // namespace postage
