#include <csignal>

#include "cli/command_line.h"
#include "cli/exhaustion.h"
#include "cli/output/streams.h"
#include "engine/basis/basis.h"
#include "engine/support/stop_flag.h"

int main(int argc, char** argv) {
  using namespace postage::cli;
  // A closed pipe or a file size limit should come back as an error from the write, not end the process.
  (void)std::signal(SIGPIPE, SIG_IGN);
  (void)std::signal(SIGXFSZ, SIG_IGN);
  prepareForExhaustion();
  try {
    const ExitStatus status = runCommandLine(argc, argv);
    flushOutput();
    return status;
  } catch (const postage::Interrupted&) {
    tell("stopped; run the same command again");
    return kStoppedEarly;
  } catch (const postage::InputError& error) {
    tell(error.what());
    return kBadInput;
  } catch (const std::exception& error) {
    if (!tellIfExhausted(error)) tell(error.what());
    return kFailed;
  }
}
