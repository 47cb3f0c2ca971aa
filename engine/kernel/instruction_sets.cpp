#include "engine/kernel/instruction_sets.h"

namespace postage {
namespace {

KernelKind kernelBuiltFor(InstructionSet set) {
  if (set == InstructionSet::kAvx512 || set == InstructionSet::kAvx512Bw) return KernelKind::kAvx512;
  return set == InstructionSet::kAvx2 ? KernelKind::kAvx2 : KernelKind::kPortable;
}

}  // namespace

std::vector<InstructionSet> supportedInstructionSets() {
  std::vector<InstructionSet> sets;
#ifdef POSTAGE_X86_KERNELS
  const bool hasAvx2 = __builtin_cpu_supports("avx2") && __builtin_cpu_supports("bmi") &&
                       __builtin_cpu_supports("bmi2") && __builtin_cpu_supports("popcnt");
  const bool hasAvx512Bw = hasAvx2 && __builtin_cpu_supports("avx512f") && __builtin_cpu_supports("avx512bw") &&
                           __builtin_cpu_supports("avx512vl");
  const bool hasAvx512 = hasAvx512Bw && __builtin_cpu_supports("avx512vbmi") && __builtin_cpu_supports("avx512vbmi2") &&
                         __builtin_cpu_supports("avx512bitalg") && __builtin_cpu_supports("gfni");
  if (hasAvx512) sets.push_back(InstructionSet::kAvx512);
  if (hasAvx512Bw) sets.push_back(InstructionSet::kAvx512Bw);
  if (hasAvx2) sets.push_back(InstructionSet::kAvx2);
  if (__builtin_cpu_supports("sse4.2") && __builtin_cpu_supports("popcnt")) sets.push_back(InstructionSet::kSse4);
#endif
  sets.push_back(InstructionSet::kBaseline);
  return sets;
}

std::optional<InstructionSet> instructionSetOf(KernelKind kind) {
  for (const InstructionSet set : supportedInstructionSets()) {
    if (kernelBuiltFor(set) == kind) return set;
  }
  return std::nullopt;
}

}  // namespace postage
