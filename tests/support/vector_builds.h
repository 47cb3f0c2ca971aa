// The builds of the vector kernels that the tests compare. The program uses only the best one for each kernel.
#pragma once

#include <array>
#include <ostream>

#include "engine/kernel/instruction_sets.h"

namespace postage {

inline std::ostream& operator<<(std::ostream& out, InstructionSet set) {
  constexpr std::array kNames{"AVX-512", "AVX-512BW", "AVX2", "SSE4", "baseline"};
  return out << kNames.at(static_cast<std::size_t>(set));
}

namespace test {

// The baseline is slow, and has the same source as the build for SSE4, so it is left to the CPUs without that.
inline std::vector<InstructionSet> vectorBuilds() {
  std::vector<InstructionSet> sets = supportedInstructionSets();
  if (sets.size() > 1) sets.pop_back();
  return sets;
}

}  // namespace test
}  // namespace postage
