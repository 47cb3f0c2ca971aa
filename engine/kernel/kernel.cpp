// The choice of kernel, made once at run time.
#include "engine/kernel/kernel.h"

#include <algorithm>

#include "engine/kinds/preambles/kernels.h"
#include "engine/kinds/two_stamps/reference.h"
#include "engine/kinds/two_stamps/weighted.h"

namespace postage {

lanes::Factory laneFactoryOf(KernelKind kind) {
#ifdef POSTAGE_X86_KERNELS
  const bool hasAvx2 = __builtin_cpu_supports("avx2") && __builtin_cpu_supports("bmi") &&
                       __builtin_cpu_supports("bmi2") && __builtin_cpu_supports("popcnt");
  const bool hasAvx512 = hasAvx2 && __builtin_cpu_supports("avx512f") && __builtin_cpu_supports("avx512bw") &&
                         __builtin_cpu_supports("avx512vl") && __builtin_cpu_supports("avx512vbmi") &&
                         __builtin_cpu_supports("avx512vbmi2") && __builtin_cpu_supports("avx512bitalg") &&
                         __builtin_cpu_supports("gfni");
  if (kind == KernelKind::kAvx512 && hasAvx512) return lanes::avx512::newSearch;
  if (kind == KernelKind::kAvx2 && hasAvx2) return lanes::avx2::newSearch;
  if (kind == KernelKind::kPortable && __builtin_cpu_supports("sse4.2") && __builtin_cpu_supports("popcnt")) {
    return lanes::portable_sse4::newSearch;
  }
#endif
  return kind == KernelKind::kPortable ? lanes::portable::newSearch : nullptr;
}

namespace {

constexpr std::array kAllKernels{KernelKind::kAvx512, KernelKind::kAvx2, KernelKind::kPortable, KernelKind::kReference};

bool isSupported(KernelKind kind) { return kind == KernelKind::kReference || laneFactoryOf(kind) != nullptr; }

void requireSupport(KernelKind kind) {
  if (isSupported(kind)) return;
  std::string names;
  for (const KernelKind supported : supportedKernels()) names += (names.empty() ? "" : ", ") + nameOf(supported);
  throw InputError("this CPU cannot run the " + nameOf(kind) + " kernel; it can run " + names);
}

}  // namespace

std::string nameOf(KernelKind kind) {
  constexpr std::array kNames{"avx512", "avx2", "portable", "reference"};
  return kNames.at(static_cast<std::size_t>(kind));
}

std::vector<KernelKind> supportedKernels() {
  std::vector<KernelKind> supported;
  std::ranges::copy_if(kAllKernels, std::back_inserter(supported), isSupported);
  return supported;
}

KernelKind kernelNamed(std::string_view name) {
  if (name == "auto") return supportedKernels().front();
  for (const KernelKind kind : kAllKernels) {
    if (nameOf(kind) != name) continue;
    requireSupport(kind);
    return kind;
  }
  throw InputError("unknown kernel '" + std::string(name) + "'; choose auto, avx512, avx2, portable or reference");
}

std::unique_ptr<Kernel> makeKernel(KernelKind kind, const Goal& goal, const Strategy& strategy) {
  requireSupport(kind);
  if (goal.preambles.step > 0)
    return kind == KernelKind::kReference ? makePlainPreambleKernel(goal) : makePreambleKernel(goal);
  if (kind == KernelKind::kReference) return makeReferenceKernel(goal);
  return makeWeightedKernel(laneFactoryOf(kind), goal, strategy);
}

std::vector<Basis> findsUnder(Kernel& kernel, BasisView root) {
  std::vector<Basis> finds;
  Collector collector;
  collector.onFind = [&](BasisView prefix) { finds.emplace_back(prefix.begin(), prefix.end()); };
  kernel.search(root, collector);
  std::ranges::sort(finds);
  return finds;
}

}  // namespace postage
