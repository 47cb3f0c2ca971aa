#pragma once

#include <algorithm>
#include <chrono>
#include <condition_variable>
#include <ctime>
#include <functional>
#include <mutex>
#include <thread>

#include "engine/support/stop_flag.h"

namespace postage {

using Seconds = std::chrono::duration<double>;

inline double secondsOn(clockid_t clock) {
  timespec now{};
  clock_gettime(clock, &now);
  return static_cast<double>(now.tv_sec) + static_cast<double>(now.tv_nsec) * 1e-9;
}
inline double threadCpuSeconds() { return secondsOn(CLOCK_THREAD_CPUTIME_ID); }
inline double processCpuSeconds() { return secondsOn(CLOCK_PROCESS_CPUTIME_ID); }

class Stopwatch {
 public:
  [[nodiscard]] double seconds() const { return Seconds(std::chrono::steady_clock::now() - start_).count(); }

 private:
  std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
};

// Calls `tick` at intervals, on a thread of its own, for as long as it lives.
class Ticker {
 public:
  Ticker(double seconds, std::function<void()> tick)
      : thread_([seconds, tick = std::move(tick)](const std::stop_token& done) {
          std::mutex mutex;
          std::unique_lock lock(mutex);
          std::condition_variable_any wake;
          while (!wake.wait_for(lock, done, Seconds(seconds), [&] { return done.stop_requested(); })) tick();
        }) {}

 private:
  std::jthread thread_;
};

// A stop flag that sets itself when the time is up, or soon after `outer` is set.
class Deadline {
 public:
  Deadline(double seconds, const StopFlag& outer)
      : flag_(seconds <= 0 || outer), ticker_(std::clamp(seconds / 10, 0.001, 0.1), [this, seconds, &outer] {
          if (outer || stopwatch_.seconds() >= seconds) flag_ = true;
        }) {}

  [[nodiscard]] StopFlag& flag() { return flag_; }

 private:
  StopFlag flag_;
  Stopwatch stopwatch_;
  Ticker ticker_;
};

}  // namespace postage
