#include "cli/output/streams.h"

#include <cerrno>
#include <cstdio>
#include <string>
#include <system_error>

#include "cli/output/text.h"

namespace postage::cli {
namespace {

[[noreturn]] void throwOutputError() {
  if (errno == EPIPE) throw OutputClosed();
  throw std::system_error(errno, std::generic_category(), "cannot write to standard output");
}

}  // namespace

void print(std::string_view text) {
  if (std::fwrite(text.data(), 1, text.size(), stdout) != text.size()) throwOutputError();
}

void flushOutput() {
  if (std::fflush(stdout) != 0) throwOutputError();
}

void tell(std::string_view message) { writeToStandardError("postage: " + printable(message) + "\n"); }

void writeToStandardError(std::string_view text) { (void)std::fwrite(text.data(), 1, text.size(), stderr); }

}  // namespace postage::cli
