#pragma once

#include "engine/join/matcher.h"

namespace postage {

std::unique_ptr<Matcher> makeFamilyMatcher(const Problem& problem);

}  // namespace postage
