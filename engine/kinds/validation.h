// The checks of a problem that several kinds make. They all throw InputError, naming the cause.
#pragma once

#include "engine/planning/problem.h"

namespace postage {

void refuseOptionsOfRestricted(const Problem& problem);
void refuseBlocks(const Problem& problem);
void refuseLeastStart(const Problem& problem);

void requireSomeLength(const Problem& problem);
// The bounds and the first elements that the user gave.
void requireSoundBounds(const Problem& problem);

// For the end of a message that refuses a length.
std::string quickerCommandsFor(const Problem& problem, bool restricted);

}  // namespace postage
