#include "tests/support/process.h"

#include <spawn.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <csignal>
#include <fstream>
#include <sstream>
#include <thread>
#include <utility>

#include "engine/support/clock.h"

namespace postage::test {

std::string contentsOf(const Path& file) {
  std::ostringstream text;
  text << std::ifstream(file, std::ios::binary).rdbuf();
  return text.str();
}

Process::Process(const std::string& command, const Path& folder) {
  const std::string output = output_.path().string();
  std::string shell = "bash";
  std::string option = "-c";
  std::string script = "exec </dev/null >'" + output + "/out' 2>'" + output + "/err'; cd '" + folder.string() +
                       "' || exit; PATH='" POSTAGE_BINARY_DIR "':$PATH; " + command;
  const std::array<char*, 4> arguments{shell.data(), option.data(), script.data(), nullptr};
  // The tests may run under nohup or in the background, which would leave signals ignored.
  posix_spawnattr_t attributes;
  posix_spawnattr_init(&attributes);
  sigset_t all;
  sigfillset(&all);
  posix_spawnattr_setsigdefault(&attributes, &all);
  posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETSIGDEF);
  const int error = posix_spawnp(&id_, "bash", nullptr, &attributes, arguments.data(), environ);
  posix_spawnattr_destroy(&attributes);
  if (error != 0) throw std::runtime_error("cannot start bash");
}

Process::~Process() {
  if (id_ == 0) return;
  signal(SIGKILL);
  waitpid(id_, nullptr, 0);
}

void Process::signal(int number) const {
  if (id_ != 0) kill(id_, number);
}

Outcome Process::wait() {
  int status = 0;
  rusage usage{};
  if (id_ == 0 || wait4(std::exchange(id_, 0), &status, 0, &usage) < 0)
    throw std::runtime_error("no process to wait for");
  const auto seconds = [](timeval time) {
    return static_cast<double>(time.tv_sec) + static_cast<double>(time.tv_usec) * 1e-6;
  };
  return {WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status), contentsOf(output_.path() / "out"),
          contentsOf(output_.path() / "err"), seconds(usage.ru_utime) + seconds(usage.ru_stime), usage.ru_maxrss};
}

void waitUntil(const std::function<bool()>& condition) {
  for (const Stopwatch stopwatch; !condition(); std::this_thread::sleep_for(std::chrono::milliseconds(1))) {
    if (stopwatch.seconds() > 300) throw std::runtime_error("waited in vain");
  }
}

}  // namespace postage::test
