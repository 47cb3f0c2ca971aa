// The kernel for very many stamps. With a last element x, the likeliest gaps are the greatest values whose remainders
// by x take many stamps. The reference tries the worst remainder; this tries others that come close to it. It only
// changes the order in which values are tried, so nothing is lost.
#include <climits>

#include "engine/kinds/many_stamps/kernels.h"
#include "engine/kinds/many_stamps/table_walk.h"

namespace postage {
namespace {

// The remainders so far that take at most `slack` stamps fewer than the worst before them.
struct HardRemainders {
  void note(int remainder, int stamps) {
    list[count] = remainder;
    count += stamps + slack >= most ? 1 : 0;
    worst = stamps >= most ? remainder : worst;
    most = std::max(most, stamps);
  }

  int* list;
  int slack;
  int count = 0;
  int worst = 0;
  int most = 0;  // the stamps that the worst takes
};

// LastStep::reaches for times x + remainder, with no branch on what the table holds.
bool reachesQuickly(const LastStep& step, int x, int times, int remainder) {
  const int left = step.stamps - times;
  // Each x that is given up for the stamps before it loses x - last of the room that those have.
  const std::int64_t room = std::int64_t{left} * step.last - remainder;
  if (room < 0) return false;
  const int givenUp = std::min(times, static_cast<int>(std::min<std::int64_t>(room, INT_MAX)) / (x - step.last));
  const std::uint8_t* fewest = step.fewest + remainder;
  int least = *fewest;
  for (int i = 1; i <= givenUp; ++i) least = std::min(least, *(fewest += x) - i);
  return least <= left;
}

class RemainderKernel final : public TableWalk {
 public:
  using TableWalk::TableWalk;

 private:
  void tryLastElements(const LastStep& given) override {
    const LastStep step = given;
    hard_.resize(std::max<std::size_t>(hard_.size(), step.next.greatest + 1));
    HardRemainders hard{hard_.data(), step.stamps / 5};
    // Greater remainders tend to take more stamps, so the small ones are not worth a look.
    for (int remainder = std::max(0, step.next.least - step.last); remainder < step.next.least - 1; ++remainder)
      hard.note(remainder, step.fewest[remainder]);
    int times = step.target / step.next.least;
    for (const int x : step.next) {
      hard.note(x - 1, step.fewest[x - 1]);
      while (times * x + hard.worst > step.target) --times;
      if (reachesQuickly(step, x, times, hard.worst) && !tryOtherValues(step, x, hard)) return;
    }
  }

  // Returns whether to go on.
  [[gnu::noinline]] bool tryOtherValues(const LastStep& step, int x, HardRemainders hard) {
    // Neighbours tend to share their fate, so it skips most.
    for (int i = hard.count - 1; i >= 0; i -= 7) {
      const int remainder = hard.list[i];
      if (!reachesQuickly(step, x, (step.target - remainder) / x, remainder)) return true;
    }
    int value = step.target;
    while (value >= step.firstGap && step.reaches(x, value)) --value;
    if (value < step.firstGap) add(x);
    return !stopped();
  }

  std::vector<int> hard_;
};

}  // namespace

std::unique_ptr<Kernel> makeRemainderKernel(const Goal& goal) { return std::make_unique<RemainderKernel>(goal); }

}  // namespace postage
