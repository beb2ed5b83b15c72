#pragma once

#include <vector>

#include "tutor/jobs/job_host.hpp"
#include "tutor/jobs/log_view.hpp"
#include "tutor/screen/screen.hpp"
#include "tutor/screen/widgets.hpp"

namespace tae::tutor {

/// The rows of a sweep that have failed, and the selected one's log.
class RowsScreen final : public Screen {
 public:
  RowsScreen(JobHost& host, int id);

  void draw(Canvas& canvas) override;
  void press(const Key& key) override;
  [[nodiscard]] bool is_done() const override { return done_; }

 private:
  void read_log();

  JobHost& host_;
  int id_;
  std::vector<FailedRow> rows_;
  Selection selection_;
  LogView log_;
  bool done_ = false;
};

}  // namespace tae::tutor
