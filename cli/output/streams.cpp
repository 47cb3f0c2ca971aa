#include "cli/output/streams.h"

#include <cerrno>
#include <cstdio>
#include <string>
#include <system_error>

#include "cli/output/text.h"

namespace postage::cli {
namespace {

bool outputClosed = false;

void handleOutputError() {
  if (errno != EPIPE) throw std::system_error(errno, std::generic_category(), "cannot write to standard output");
  outputClosed = true;
}

}  // namespace

void print(std::string_view text) {
  if (!outputClosed && std::fwrite(text.data(), 1, text.size(), stdout) != text.size()) handleOutputError();
}

void flushOutput() {
  if (!outputClosed && std::fflush(stdout) != 0) handleOutputError();
}

bool isOutputClosed() { return outputClosed; }

void tell(std::string_view message) { writeToStandardError("postage: " + printable(message) + "\n"); }

void writeToStandardError(std::string_view text) { (void)std::fwrite(text.data(), 1, text.size(), stderr); }

}  // namespace postage::cli
