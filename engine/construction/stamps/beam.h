// A search for good unrestricted bases with three and more stamps, where an exhaustive one is out of reach.
#pragma once

#include <cstdint>
#include <functional>

#include "engine/basis/basis.h"

namespace postage {

struct BeamSettings {
  int stamps = 3;
  int length = 0;
  // The width at a length, times the range expected there. The time for a length goes with it.
  std::int64_t effort = 0;
  // How far the score looks, in percent of that range.
  int horizon = 150;
};

// At each length it keeps the prefixes that take the fewest stamps up to the horizon. Their ranges would be a poor
// guide: later elements close a few gaps with ease. The published bases join them, with more of their own steps too.
// Reports the basis of the greatest range at each length. The outcome is the same on every machine.
void searchBeam(const BeamSettings& settings, const std::function<void(const Basis&, int range)>& onBest);

}  // namespace postage
