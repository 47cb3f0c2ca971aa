#include "storage/checkpointer.h"

#include <fmt/format.h>

#include <utility>

#include "engine/support/version.h"
#include "storage/tables.h"

namespace postage {

Checkpointer::Checkpointer(SearchWriter& writer, KernelKind kernel, StopFlag& stop)
    : writer_(writer), kernel_(nameOf(kernel)), stop_(stop), thread_([this] { writeUntilClosed(); }) {}

Checkpointer::~Checkpointer() { stopThread(); }

void Checkpointer::spill(const Unit& unit, PrefixList finds) { post({{&unit, {}, 0, std::move(finds)}, false}); }

void Checkpointer::finish(UnitResult result) {
  workDone_ += result.unit->work;
  nodes_ += totalOf(result.tally.nodes);
  found_ += result.tally.found;
  post({std::move(result), true});
}

void Checkpointer::post(Message message) {
  std::unique_lock lock(mutex_);
  roomInQueue_.wait(lock, [&] { return queuedFinds_ < kMostQueuedFinds || !writing_; });
  if (!writing_) return;
  queuedFinds_ += message.result.finds.size();
  queue_.push_back(std::move(message));
  if (queuedFinds_ >= kMostQueuedFinds) wakeWriter_.notify_one();
}

void Checkpointer::close() {
  stopThread();
  if (failure_) std::rethrow_exception(failure_);
}

void Checkpointer::stopThread() {
  {
    const std::lock_guard lock(mutex_);
    closing_ = true;
  }
  wakeWriter_.notify_one();
  if (thread_.joinable()) thread_.join();
}

void Checkpointer::writeUntilClosed() {
  const Stopwatch stopwatch;
  try {
    for (bool last = false; !last;) {
      std::unique_lock lock(mutex_);
      wakeWriter_.wait_for(lock, pauseBetweenCommits(stopwatch.seconds()),
                           [&] { return closing_ || queuedFinds_ >= kMostQueuedFinds; });
      const std::vector<Message> messages = std::exchange(queue_, {});
      queuedFinds_ = 0;
      last = closing_;
      lock.unlock();
      roomInQueue_.notify_all();
      if (!messages.empty()) commit(messages);
    }
  } catch (const Interrupted&) {
    // A unit with very many prefixes was being written at the stop. It is searched again next time.
  } catch (...) {
    failure_ = std::current_exception();
    stop_ = true;
  }
  const std::lock_guard lock(mutex_);
  writing_ = false;
  roomInQueue_.notify_all();
}

void Checkpointer::commit(const std::vector<Message>& messages) {
  writer_.transact([&](Tables& tables) {
    int units = 0;
    std::int64_t work = 0;
    for (const Message& message : messages) {
      const UnitResult& result = message.result;
      if (message.finished) {
        writeUnit(result, tables);
        ++units;
        work += result.unit->work;
      } else {
        result.finds.forEachSorted([&](BasisView prefix) { tables.stage(result.unit->id, prefix); });
      }
    }
    if (units > 0) writer_.noteUnitsFinished(units, work);
  });
}

void Checkpointer::writeUnit(const UnitResult& result, Tables& tables) {
  const int id = result.unit->id;
  const bool countOnly = !storesPrefixes(writer_.plan().problem);
  const Fingerprint written = tables.replacePrefixes(id, [&](const BasisVisitor& visit) {
    if (countOnly || result.finds.size() == result.tally.found) return result.finds.forEachSorted(visit);
    result.finds.forEachSorted([&](BasisView prefix) { tables.stage(id, prefix); });
    tables.takeStaged(id, [&](BasisView prefix) {
      if (writer_.isOutOfTime()) throw Interrupted();
      visit(prefix);
    });
  });
  if (!countOnly && written.count != result.tally.found) {
    throw StorageError(fmt::format("another program changed the staged prefixes of unit {} in {}; run again to resume",
                                   id, writer_.path().string()));
  }
  tables.addUnit({*result.unit,
                  totalOf(result.tally.nodes),
                  result.tally.nodes,
                  {result.tally.found, written.checksum},
                  result.cpuSeconds,
                  std::time(nullptr),
                  kernel_,
                  buildName()});
}

}  // namespace postage
