// A kernel searches one subtree on one thread.
#pragma once

#include <array>
#include <atomic>
#include <cstdint>
#include <functional>
#include <memory>
#include <numeric>
#include <string>
#include <string_view>
#include <vector>

#include "engine/basis/goal.h"
#include "engine/kernel/strategy.h"
#include "engine/support/stop_flag.h"

namespace postage {

using NodeCounts = std::array<std::uint64_t, kMaxStep + 1>;

inline std::uint64_t totalOf(const NodeCounts& nodes) {
  return std::accumulate(nodes.begin(), nodes.end(), std::uint64_t{0});
}

struct Tally {
  NodeCounts nodes{};  // prefixes visited below the root, by length
  std::uint64_t found = 0;
  // A model of the vector kernels' time, in rough cycles, that is the same on every machine. It guides the tuning.
  std::uint64_t effort = 0;

  Tally& operator+=(const Tally& other) {
    for (std::size_t length = 0; length < nodes.size(); ++length) nodes[length] += other.nodes[length];
    found += other.found;
    effort += other.effort;
    return *this;
  }
};

// The effort of visiting one prefix outside the lanes.
constexpr std::uint64_t kScalarStepEffort = 60;

struct Collector {
  Tally tally;
  // Gets the finds in no fixed order. If empty, they are only counted.
  std::function<void(BasisView)> onFind;
  // Once this is set the kernel returns soon, with the subtree unfinished.
  const StopFlag* stop = nullptr;
  // A vector kernel also gives up on a subtree that takes more effort than this. Only the tuning sets it.
  std::uint64_t effortLimit = UINT64_MAX;

  [[nodiscard]] bool stopped() const { return stop != nullptr && stop->load(std::memory_order_relaxed); }
  void add(BasisView prefix) {
    ++tally.found;
    if (onFind) onFind(prefix);
  }
};

class Kernel {
 public:
  virtual ~Kernel() = default;
  // Makes any large tables, which the first search would otherwise do. Throws Interrupted soon after `stop` is set.
  virtual void prepare(const StopFlag& /*stop*/) {}
  // Collects the prefixes that meet the goal and start with `root`, which is admissible and meets its bounds so far.
  virtual void search(BasisView root, Collector& collector) = 0;
};

enum class KernelKind { kAvx512, kAvx2, kPortable, kReference };

std::string nameOf(KernelKind kind);

// Fastest first. The last two are always portable and reference.
std::vector<KernelKind> supportedKernels();

// Accepts "auto" too. Throws InputError for an unknown name, or for a kernel that this CPU cannot run.
KernelKind kernelNamed(std::string_view name);

std::unique_ptr<Kernel> makeKernel(KernelKind kind, const Goal& goal, const Strategy& strategy);

// Every find under `root`, in lexicographic order. For subtrees whose finds fit in memory.
std::vector<Basis> findsUnder(Kernel& kernel, BasisView root);

}  // namespace postage
