// The join phase on a file. Pieces are committed with their bases, several at a time.
#include "engine/kinds/kind.h"
#include "storage/checkpointer.h"
#include "storage/run.h"
#include "storage/tables.h"

namespace postage {
namespace {

class PieceWriter {
 public:
  explicit PieceWriter(SearchWriter& file) : file_(file) {}

  void add(const Piece& piece) {
    if (piece.bases.size() > 0) {
      transaction().write([&](Tables& tables) {
        std::uint64_t position = piece.after.bases.count - piece.bases.size();
        piece.bases.forEach(
            [&](BasisView basis) { tables.addBasis(position++, piece.after.range.value_or(0), basis); });
      });
    }
    basesHeld_ += piece.bases.size();
    cpuSeconds_ += piece.cpuSeconds;
    position_ = piece.after;
    if (basesHeld_ >= kMostQueuedFinds || stopwatch_.seconds() >= nextCommit_) commit(false);
  }

  void commit(bool isFinished) {
    SearchWriter::Transaction& open = transaction();
    if (position_) file_.noteJoinAt(*position_, cpuSeconds_);
    if (isFinished) file_.noteJoinFinished();
    open.commit();
    transaction_.reset();
    basesHeld_ = 0;
    cpuSeconds_ = 0;
    nextCommit_ = stopwatch_.seconds() + pauseBetweenCommits(stopwatch_.seconds()).count();
  }

 private:
  SearchWriter::Transaction& transaction() { return transaction_ ? *transaction_ : transaction_.emplace(file_); }

  SearchWriter& file_;
  std::optional<SearchWriter::Transaction> transaction_;
  std::size_t basesHeld_ = 0;
  double cpuSeconds_ = 0;
  std::optional<JoinPosition> position_;
  Stopwatch stopwatch_;
  double nextCommit_ = pauseBetweenCommits(0).count();
};

// Takes at least one step, so that it gets further each time.
void sortBases(SearchWriter& file, const StopFlag& stop, const StopFlag& timeIsUp) {
  bool isFinished = false;
  do {
    file.transact([&](Tables& tables) {
      isFinished = file.sortSome(tables);
      if (isFinished) file.noteJoinFinished();
    });
  } while (!isFinished && !stop && !timeIsUp);
  file.endRun();
  if (!isFinished) throwIfStopped(stop);
}

}  // namespace

void continueJoin(SearchWriter& file, int threads, const StopFlag& stop, const StopFlag& timeIsUp,
                  const std::function<void(const LiveProgress&)>& onProgress) {
  requireJoinable(file);
  if (file.isSorting()) {
    file.beginJoinRun(threads);
    return sortBases(file, stop, timeIsUp);
  }
  const Stopwatch stopwatch;
  // Nothing is changed until the prefixes are known to be sound.
  ChunkSource prefixes = file.prefixChunks();
  std::optional<double> readingSeconds;
  prefixes.check = [&, check = prefixes.check] {
    check();
    file.beginJoinRun(threads);
    readingSeconds = stopwatch.seconds();
  };
  const Progress before = file.progress();
  const JoinPosition from = before.joined ? JoinPosition() : before.join;
  std::atomic<double> fractionDone = from.fractionDone;
  std::atomic<std::uint64_t> found = from.bases.count;
  const Ticker ticker(0.2, [&] {
    LiveProgress live{fractionDone, std::nullopt, 0, found};
    const double gained = live.fractionDone - from.fractionDone;
    if (gained > 0) live.secondsLeft = (1 - live.fractionDone) * stopwatch.seconds() / gained;
    if (onProgress) onProgress(live);
  });

  const bool needsSorting = !traitsOf(file.plan().problem).joinsInOrder;
  bool isMatched = false;
  endingRunIfExhausted(file, [&] {
    PieceWriter writer(file);
    const auto onPiece = [&](const Piece& piece) {
      fractionDone = piece.after.fractionDone;
      found = piece.after.bases.count;
      writer.add(piece);
      return !timeIsUp || stopwatch.seconds() < 2 * readingSeconds.value_or(0);
    };
    try {
      isMatched =
          runJoin(file.plan(), prefixes, {.from = from, .threads = threads, .onPiece = onPiece}, stop).has_value();
    } catch (const Interrupted&) {
      // What was done by then is saved below.
    }
    if (readingSeconds) writer.commit(isMatched && !needsSorting);
  });
  if (isMatched && needsSorting) return sortBases(file, stop, timeIsUp);
  if (readingSeconds) file.endRun();
  if (!isMatched) throwIfStopped(stop);
}

}  // namespace postage
