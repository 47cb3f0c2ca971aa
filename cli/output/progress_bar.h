// Progress on standard error: a live bar on a terminal, and an occasional plain line otherwise.
#pragma once

#include "storage/run.h"

namespace postage::cli {

class ProgressBar {
 public:
  explicit ProgressBar(bool quiet);
  ~ProgressBar();
  ProgressBar(const ProgressBar&) = delete;
  ProgressBar& operator=(const ProgressBar&) = delete;

  // The bar is for the whole command, of which the join has this share.
  void showSearch(const LiveProgress& progress, double joinShare);
  void showJoin(const LiveProgress& progress, double joinShare);
  // `details` follow the share done.
  void show(double fractionDone, const std::string& details);

 private:
  bool quiet_;
  bool isTerminal_;
  bool drawn_ = false;
  Stopwatch stopwatch_;
  double nextShownAt_;
};

}  // namespace postage::cli
