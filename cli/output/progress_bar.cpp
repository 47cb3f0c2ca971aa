#include "cli/output/progress_bar.h"

#include <fmt/format.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "cli/output/streams.h"
#include "cli/output/text.h"

namespace postage::cli {
namespace {

constexpr const char* kClearLine = "\r\x1b[K";
constexpr double kLongestSilence = 600;

int terminalWidth() {
  winsize size{};
  return ioctl(STDERR_FILENO, TIOCGWINSZ, &size) == 0 && size.ws_col > 0 ? size.ws_col : 80;
}

}  // namespace

ProgressBar::ProgressBar(bool quiet) : quiet_(quiet), isTerminal_(isatty(STDERR_FILENO) != 0) {}

ProgressBar::~ProgressBar() {
  if (drawn_) writeToStandardError(kClearLine);
}

void ProgressBar::show(const LiveProgress& progress) {
  if (quiet_) return;
  const std::string figures = fmt::format("{}, {} left, {:.2g} nodes/s, {} found", percentText(progress.fractionDone),
                                          progress.secondsLeft ? durationText(*progress.secondsLeft) : "unknown time",
                                          progress.nodesPerSecond, progress.found);
  if (isTerminal_) {
    const int width = terminalWidth();
    const int cells = std::clamp(width - 64, 5, 40);
    const std::string filled(static_cast<std::size_t>(progress.fractionDone * cells), '#');
    writeToStandardError(kClearLine + fmt::format("[{:.<{}}] {}", filled, cells, figures).substr(0, width - 1));
    drawn_ = true;
  } else if (const double now = stopwatch_.seconds(); now >= nextLineAt_) {
    tell(figures);
    nextLineAt_ = now + std::min(now, kLongestSilence);
  }
}

}  // namespace postage::cli
