#pragma once

#include "engine/planning/plan.h"

namespace postage {

// Needs a valid problem for preambles. Its start range is that of a sample basis: see construction/family.h.
Plan makePreamblePlan(const Problem& problem);

// The part of a goal that is not stored, because it follows from these.
PreambleGoal preambleGoalOf(const Problem& problem, int startRange);

}  // namespace postage
