// The best known bases, and the shortest for a range, with any number of stamps from 2 to kMaxStamps.
#pragma once

#include "engine/construction/stamps/wide_basis.h"
#include "engine/cover/cover.h"

namespace postage {

// Gives the best of each length. It keeps what one length has in common with the next.
// It throws InputError past the limits.
std::function<WideBasis(int length)> bestBasesWith(int stamps, bool restricted);

struct WideCover {
  WideBasis known;
  int leastLength = 0;
  Proof proof{};  // that none is shorter than that
};

// See cover.h.
WideCover shortestCoverWith(int stamps, std::int64_t range, bool restricted, Workforce workforce,
                            const std::function<void(int length)>& onSearch = {});

}  // namespace postage
