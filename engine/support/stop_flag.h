#pragma once

#include <atomic>
#include <exception>

namespace postage {

using StopFlag = std::atomic<bool>;

// Thrown out of work that cannot be left half done, when its stop flag is set.
struct Interrupted : std::exception {};

inline void throwIfStopped(const StopFlag& stop) {
  if (stop.load(std::memory_order_relaxed)) throw Interrupted();
}

}  // namespace postage
