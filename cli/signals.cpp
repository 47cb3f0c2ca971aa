#include "cli/signals.h"

namespace postage::cli {
namespace {

StopFlag signalled = false;
static_assert(StopFlag::is_always_lock_free, "it is set in a signal handler");

}  // namespace

StopSignals::StopSignals() {
  struct sigaction action {};
  action.sa_handler = [](int) { signalled = true; };
  action.sa_flags = SA_RESTART;
  for (std::size_t i = 0; i < kSignals.size(); ++i) {
    sigaction(kSignals[i], nullptr, &previous_[i]);
    // Under nohup, a hang-up must not stop the search.
    if (kSignals[i] != SIGHUP || previous_[i].sa_handler != SIG_IGN) sigaction(kSignals[i], &action, nullptr);
  }
}

StopSignals::~StopSignals() {
  // A second signal, such as from an impatient Ctrl-C, must not cut off the message about the first.
  if (signalled) return;
  for (std::size_t i = 0; i < kSignals.size(); ++i) sigaction(kSignals[i], &previous_[i], nullptr);
}

const StopFlag& StopSignals::flag() { return signalled; }

}  // namespace postage::cli
