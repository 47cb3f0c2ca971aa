#include <unistd.h>

#include <chrono>
#include <thread>

#include "cli/commands/commands.h"
#include "cli/output/results.h"
#include "cli/output/streams.h"

namespace postage::cli {
namespace {

// Tells whether the search is running. The file is closed again before the next look, so the log can be folded in.
bool show(const Options& options, bool isFirst) {
  const SearchReader file(options.database);
  const bool running = file.progress().state == RunState::kRunning;
  if (options.watch && options.format == Format::kText) {
    constexpr const char* kClearScreen = "\x1b[H\x1b[J";
    const char* separator = isFirst ? "" : "\n";
    print(isatty(STDOUT_FILENO) != 0 ? kClearScreen : separator);
  }
  printStatus(file, options.format);
  flushOutput();
  return running;
}

}  // namespace

ExitStatus status(const Options& options) {
  for (bool isFirst = true; show(options, isFirst) && options.watch && !isOutputClosed(); isFirst = false) {
    std::this_thread::sleep_for(std::chrono::seconds(2));
  }
  return kFinished;
}

}  // namespace postage::cli
