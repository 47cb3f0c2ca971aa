#pragma once

#include <array>
#include <csignal>

#include "engine/support/stop_flag.h"

namespace postage::cli {

// While this lives, the signals that ask a program to end set a flag instead, so that it can save first.
class StopSignals {
 public:
  StopSignals();
  ~StopSignals();
  StopSignals(const StopSignals&) = delete;
  StopSignals& operator=(const StopSignals&) = delete;

  static const StopFlag& flag();

 private:
  static constexpr std::array kSignals{SIGINT, SIGTERM, SIGHUP, SIGUSR1, SIGXCPU};
  std::array<struct sigaction, kSignals.size()> previous_{};
};

}  // namespace postage::cli
