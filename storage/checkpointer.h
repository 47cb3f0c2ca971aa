// Takes finished units from the search threads, and commits them in batches on a thread of its own.
#pragma once

#include <condition_variable>
#include <exception>
#include <mutex>
#include <thread>

#include "storage/search_writer.h"

namespace postage {

// The work waits once this many prefixes or bases are queued. It bounds the memory, and the time that a stop takes.
constexpr std::size_t kMostQueuedFinds = 50'000;

// Often at first, so that a short run saves something; then rarely enough that syncing costs nothing.
inline Seconds pauseBetweenCommits(double runningSeconds) { return Seconds(std::clamp(runningSeconds / 4, 0.02, 2.0)); }

// A run that ends for lack of memory or threads has saved what it could, and so has not crashed.
template <typename Work>
void endingRunIfExhausted(SearchWriter& file, const Work& work) {
  try {
    work();
  } catch (const std::bad_alloc&) {
    file.endRun();
    throw;
  } catch (const std::system_error&) {
    file.endRun();
    throw;
  }
}

class Checkpointer final : public UnitSink {
 public:
  // If a write fails, it sets `stop`, and close() throws the error.
  Checkpointer(SearchWriter& writer, KernelKind kernel, StopFlag& stop);
  ~Checkpointer() override;

  void spill(const Unit& unit, PrefixList finds) override;
  void finish(UnitResult result) override;

  // Commits what is left.
  void close();

  // Of the finished units, committed or not.
  [[nodiscard]] std::int64_t workDone() const { return workDone_; }
  [[nodiscard]] std::uint64_t nodes() const { return nodes_; }
  [[nodiscard]] std::uint64_t found() const { return found_; }

 private:
  struct Message {
    UnitResult result;
    bool finished = false;
  };

  void post(Message message);
  void stopThread();
  void writeUntilClosed();
  void commit(const std::vector<Message>& messages);
  void writeUnit(const UnitResult& result, Tables& tables);

  SearchWriter& writer_;
  std::string kernel_;
  StopFlag& stop_;
  std::atomic<std::int64_t> workDone_ = 0;
  std::atomic<std::uint64_t> nodes_ = 0;
  std::atomic<std::uint64_t> found_ = 0;

  std::mutex mutex_;
  std::condition_variable wakeWriter_;
  std::condition_variable roomInQueue_;
  std::vector<Message> queue_;
  std::size_t queuedFinds_ = 0;
  bool closing_ = false;
  bool writing_ = true;
  std::exception_ptr failure_;
  std::thread thread_;
};

}  // namespace postage
