#include "cli/commands/commands.h"
#include "cli/output/results.h"
#include "cli/signals.h"
#include "storage/search_writer.h"

namespace postage::cli {
namespace {

void joinInto(const Path& path) {
  const StopSignals signals;
  const WriterLock lock(path);
  SearchWriter(path, StopSignals::flag()).join();
}

}  // namespace

ExitStatus join(const Options& options) {
  const Path& path = options.database;
  const bool keepsItsBases = [&] {
    const SearchReader file(path);
    requireJoinable(file);
    return file.progress().joined && !whyNotWritable(path).empty();
  }();
  if (!keepsItsBases) joinInto(path);
  printBases(SearchReader(path), options.format);
  return kFinished;
}

}  // namespace postage::cli
