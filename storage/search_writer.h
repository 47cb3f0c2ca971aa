// The one connection that writes to a search's file.
#pragma once

#include "engine/search/scheduler.h"
#include "engine/support/clock.h"
#include "storage/search_reader.h"
#include "storage/writer_lock.h"

namespace postage {

class Tables;

// Makes the file appear whole or not at all. The caller holds its WriterLock.
void createSearchFile(const Path& path, const Plan& plan, Shard shard);

class SearchWriter : public SearchReader {
 public:
  // The caller holds the file's WriterLock, for longer than this lives. While another program blocks the file, the
  // writer waits: it tells `onBlocked` once, and gives up only after `stop` is set.
  SearchWriter(const Path& path, const StopFlag& stop, std::function<void()> onBlocked = {});
  // The same, taking over from a reader that has checked the file.
  SearchWriter(std::unique_ptr<SearchReader> reader, const StopFlag& stop, std::function<void()> onBlocked = {});
  // The same, for a file that it makes first.
  SearchWriter(const Path& path, const Plan& plan, Shard shard, const StopFlag& stop,
               std::function<void()> onBlocked = {});
  // Leaves a single file, unless a reader is still at it.
  ~SearchWriter() override;

  // All of `work` is saved, or none of it.
  void transact(const std::function<void(Tables&)>& work);

  void beginRun(Workforce workforce);
  void endRun();
  // These go inside a transaction.
  void noteUnitsFinished(int count, std::int64_t work);
  void noteMerge(int shardCount);

  // Joins the prefixes and stores the bases. Throws InputError if the search is unfinished, and Interrupted.
  void join();

  // After a stop, work that takes long is given this much time to end by itself.
  [[nodiscard]] bool isOutOfTime();

 private:
  struct AcceptedFile {
    Path path;
    std::vector<Unit> cut;  // if it is at hand
  };
  SearchWriter(AcceptedFile file, const StopFlag& stop, std::function<void()> onBlocked);

  void execute(const std::string& sql);
  bool waitForOtherProgram(int attempts);
  void tidyUp();

  const StopFlag& stop_;
  std::function<void()> onBlocked_;
  std::optional<Stopwatch> sinceStop_;
  std::int64_t run_ = 0;
};

// Throws InputError, saying what is left, unless the file holds a whole, finished search for bases.
void requireJoinable(const SearchReader& file);

}  // namespace postage
