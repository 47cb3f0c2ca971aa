// A child process, with its output in files.
#pragma once

#include <sys/types.h>

#include <functional>
#include <string>

#include "storage/files.h"

namespace postage::test {

struct Outcome {
  int status = 0;  // 128 + the signal, if one ended it
  std::string out;
  std::string err;
  double cpuSeconds = 0;
  long peakKilobytes = 0;
};

std::string contentsOf(const Path& file);

class Process {
 public:
  // Runs a shell command in `folder`, with the built postage first on the PATH.
  Process(const std::string& command, const Path& folder);
  ~Process();
  Process(const Process&) = delete;
  Process& operator=(const Process&) = delete;

  [[nodiscard]] pid_t id() const { return id_; }
  void signal(int number) const;
  Outcome wait();

 private:
  TemporaryFolder output_;
  pid_t id_ = 0;
};

// Throws if the condition has not come true after so long that it never will.
void waitUntil(const std::function<bool()>& condition);

}  // namespace postage::test
