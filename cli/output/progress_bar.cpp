#include "cli/output/progress_bar.h"

#include <fmt/format.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "cli/output/streams.h"
#include "cli/output/text.h"

namespace postage::cli {
namespace {

constexpr const char* kClearLine = "\r\x1b[K";
constexpr double kSecondsBetweenDraws = 0.1;
constexpr double kFirstSilence = 5;
constexpr double kLongestSilence = 600;

int terminalWidth() {
  winsize size{};
  return ioctl(STDERR_FILENO, TIOCGWINSZ, &size) == 0 && size.ws_col > 0 ? size.ws_col : 80;
}

std::string timeLeftText(const LiveProgress& progress) {
  return progress.secondsLeft ? durationText(*progress.secondsLeft) : "unknown time";
}

}  // namespace

ProgressBar::ProgressBar(bool quiet)
    : quiet_(quiet), isTerminal_(isatty(STDERR_FILENO) != 0), nextShownAt_(isTerminal_ ? 0 : kFirstSilence) {}

ProgressBar::~ProgressBar() {
  if (drawn_) writeToStandardError(kClearLine);
}

void ProgressBar::showSearch(const LiveProgress& progress, double joinShare) {
  show((1 - joinShare) * progress.fractionDone,
       fmt::format("{} left{}, {:.2g} nodes/s, {} found", timeLeftText(progress),
                   joinShare > 0.05 ? " to the join" : "", progress.nodesPerSecond, progress.found));
}

void ProgressBar::showJoin(const LiveProgress& progress, double joinShare) {
  show(1 - joinShare * (1 - progress.fractionDone),
       fmt::format("joining, {} left, {}", timeLeftText(progress), counted(progress.found, "basis")));
}

void ProgressBar::show(double fractionDone, const std::string& details) {
  const double now = stopwatch_.seconds();
  if (quiet_ || now < nextShownAt_) return;
  nextShownAt_ = now + (isTerminal_ ? kSecondsBetweenDraws : std::min(now, kLongestSilence));
  // While the bar shows, the command is not finished.
  const std::string figures = percentText(std::min(fractionDone, 0.999)) + ", " + details;
  if (isTerminal_) {
    const int width = terminalWidth();
    const int cells = std::clamp(width - 64, 5, 40);
    const std::string filled(static_cast<std::size_t>(fractionDone * cells), '#');
    writeToStandardError(kClearLine + fmt::format("[{:.<{}}] {}", filled, cells, figures).substr(0, width - 1));
    drawn_ = true;
  } else {
    tell(figures);
  }
}

}  // namespace postage::cli
