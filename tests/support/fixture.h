// Tests that use the program as its users do, each in an empty folder of its own.
#pragma once

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <nlohmann/json.hpp>

#include "engine/basis/basis.h"
#include "tests/support/process.h"

namespace postage::test {

using Json = nlohmann::json;
using Bases = std::vector<Basis>;
using testing::HasSubstr;

// A search that starts soon, and takes so long that no test waits for its end.
inline const std::string kEndless = "search 41 --kernel reference -t 2";

class Program : public testing::Test {
 protected:
  [[nodiscard]] Path path(const std::string& name = ".") const { return folder_.path() / name; }
  [[nodiscard]] Outcome shell(const std::string& command) const { return Process(command, path()).wait(); }
  [[nodiscard]] Outcome postage(const std::string& arguments) const { return shell("exec postage " + arguments); }
  // Stops it at the first message that has these words, and gives only that one.
  [[nodiscard]] Outcome postageUntilItSays(const std::string& words, const std::string& arguments) const {
    return postage(arguments + " 2> >(grep -m1 '" + words + "' >&2; kill $$)");
  }

  // These fail the test unless the exit status is as expected.
  void run(const std::string& command) const;
  [[nodiscard]] std::string output(const std::string& arguments) const;
  [[nodiscard]] Json json(const std::string& arguments, int status = 0) const;
  [[nodiscard]] std::string query(const std::string& database, const std::string& sql) const;

  // One line that names the cause, the exit status, no output, and no change to any file.
  void expectRefused(const std::string& arguments, const std::string& cause, int status = 2) const;

  // Starts a search, and returns once it has saved more units than `unitsBefore`.
  [[nodiscard]] std::unique_ptr<Process> startAndAwaitCheckpoint(const std::string& arguments,
                                                                 const std::string& database,
                                                                 int unitsBefore = 0) const;

  // Everything that a search found and counted, as text to compare.
  [[nodiscard]] std::string findsIn(const std::string& database) const;
  [[nodiscard]] std::string nodesIn(const std::string& database) const;

 private:
  [[nodiscard]] std::map<Path, std::string> snapshot() const;

  TemporaryFolder folder_;
};

}  // namespace postage::test
