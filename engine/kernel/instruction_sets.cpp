#include "engine/kernel/instruction_sets.h"

namespace postage {

std::optional<InstructionSet> instructionSetOf(KernelKind kind) {
#ifdef POSTAGE_X86_KERNELS
  const bool hasAvx2 = __builtin_cpu_supports("avx2") && __builtin_cpu_supports("bmi") &&
                       __builtin_cpu_supports("bmi2") && __builtin_cpu_supports("popcnt");
  const bool hasAvx512 = hasAvx2 && __builtin_cpu_supports("avx512f") && __builtin_cpu_supports("avx512bw") &&
                         __builtin_cpu_supports("avx512vl") && __builtin_cpu_supports("avx512vbmi") &&
                         __builtin_cpu_supports("avx512vbmi2") && __builtin_cpu_supports("avx512bitalg") &&
                         __builtin_cpu_supports("gfni");
  if (kind == KernelKind::kAvx512 && hasAvx512) return InstructionSet::kAvx512;
  if (kind == KernelKind::kAvx2 && hasAvx2) return InstructionSet::kAvx2;
  if (kind == KernelKind::kPortable && __builtin_cpu_supports("sse4.2") && __builtin_cpu_supports("popcnt")) {
    return InstructionSet::kSse4;
  }
#endif
  return kind == KernelKind::kPortable ? std::optional(InstructionSet::kBaseline) : std::nullopt;
}

}  // namespace postage
