#pragma once

#include <oneapi/tbb/global_control.h>
#include <oneapi/tbb/task_arena.h>

namespace postage {

// Throws std::system_error if so many cannot be started. oneTBB would abort.
void requireRoomForThreads(int threads);

// The oneTBB tasks that `work` starts get this many threads, even if there are fewer CPUs.
template <typename Work>
void withThreads(int threads, const Work& work) {
  requireRoomForThreads(threads);
  const tbb::global_control allowAllThreads(tbb::global_control::max_allowed_parallelism, threads);
  tbb::task_arena(threads).execute(work);
}

}  // namespace postage
