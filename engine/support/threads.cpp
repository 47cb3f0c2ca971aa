#include "engine/support/threads.h"

#include <pthread.h>

#include <mutex>
#include <shared_mutex>
#include <string>
#include <system_error>
#include <vector>

namespace postage {

void requireRoomForThreads(int threads) {
  static std::mutex mutex;
  static int granted = 1;  // oneTBB keeps the threads that it has started
  const std::lock_guard lock(mutex);
  if (threads <= granted) return;
  pthread_attr_t attributes;
  pthread_attr_init(&attributes);
  // Twice the stack, since a thread needs tables too.
  pthread_attr_setstacksize(&attributes, 2 * tbb::global_control::active_value(tbb::global_control::thread_stack_size));
  std::vector<pthread_t> started;
  started.reserve(threads);
  std::shared_mutex gate;
  std::unique_lock closed(gate);
  const auto wait = [](void* opened) -> void* {
    const std::shared_lock passed(*static_cast<std::shared_mutex*>(opened));
    return nullptr;
  };
  int error = 0;
  for (pthread_t thread{};
       granted + std::ssize(started) < threads && (error = pthread_create(&thread, &attributes, wait, &gate)) == 0;)
    started.push_back(thread);
  closed.unlock();
  for (const pthread_t thread : started) pthread_join(thread, nullptr);
  pthread_attr_destroy(&attributes);
  if (error != 0) {
    throw std::system_error(error, std::generic_category(),
                            "there is room for only " + std::to_string(granted + started.size()) + " of " +
                                std::to_string(threads) + " threads");
  }
  granted = threads;
}

}  // namespace postage
