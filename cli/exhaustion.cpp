#include "cli/exhaustion.h"

#include <malloc.h>
#include <sys/resource.h>

#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <mutex>
#include <new>
#include <system_error>

#include "cli/options.h"

namespace postage::cli {

namespace {

bool isAddressSpaceLimited() {
  rlimit limit{};
  return getrlimit(RLIMIT_AS, &limit) == 0 && limit.rlim_cur != RLIM_INFINITY;
}

}  // namespace

// It must need no memory.
bool tellIfExhausted(const std::exception& error) {
  const auto* ofSystem = dynamic_cast<const std::system_error*>(&error);
  const bool isMemory = dynamic_cast<const std::bad_alloc*>(&error) != nullptr;
  const bool isThreads = (ofSystem != nullptr && ofSystem->code() == std::errc::resource_unavailable_try_again) ||
                         std::strstr(error.what(), "pthread_create") != nullptr;
  if (!isMemory && !isThreads) return false;
  (void)std::fprintf(
      stderr, "postage: %s%s. Any checkpoint is saved; run it again with fewer threads (-t), or with %s\n",
      isMemory ? "out of memory" : "out of threads, or of memory for their stacks: ", isMemory ? "" : error.what(),
      isAddressSpaceLimited() ? "a higher 'ulimit -v'"
      : isMemory              ? "more memory"
                              : "a higher 'ulimit -u'");
  return true;
}

void prepareForExhaustion() {
#ifdef M_ARENA_MAX
  // Each of malloc's arenas takes 64 MB of address space, used or not.
  if (isAddressSpaceLimited()) mallopt(M_ARENA_MAX, 1);
#endif
  static const std::terminate_handler kPrevious = std::set_terminate([] {
    // Several threads may get here at once.
    static std::mutex once;
    once.lock();
    try {
      if (const std::exception_ptr cause = std::current_exception()) std::rethrow_exception(cause);
    } catch (const std::exception& error) {
      if (tellIfExhausted(error)) std::_Exit(kFailed);
    }
    kPrevious();
  });
}

}  // namespace postage::cli
