// The joins that give restricted bases.
#pragma once

#include "engine/join/matcher.h"

namespace postage {

// The ranges that the search may have found, the greatest first.
std::vector<int> restrictedRangesOf(const Plan& plan);

std::unique_ptr<Matcher> makeMeetInTheMiddle(const Plan& plan);
// The findBases of these can take long, and throws Interrupted soon after `stop` is set.
std::unique_ptr<Matcher> makeManyStampsMatcher(const Plan& plan, const StopFlag& stop);
std::unique_ptr<Matcher> makeOneSidedMatcher(const Plan& plan, const StopFlag& stop);

}  // namespace postage
