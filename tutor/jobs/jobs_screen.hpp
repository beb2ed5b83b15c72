#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "tutor/jobs/job_host.hpp"
#include "tutor/jobs/log_view.hpp"
#include "tutor/screen/screen.hpp"
#include "tutor/screen/text_field.hpp"
#include "tutor/screen/widgets.hpp"

namespace tae::tutor {

/// The jobs, and the selected one's log. Keys are in jobs_screen.cpp, drawing in jobs_view.cpp.
class JobsScreen final : public Screen {
 public:
  /// Starts on the job with that id, or else on the newest.
  explicit JobsScreen(JobHost& host, int id = 0);

  void draw(Canvas& canvas) override;
  void press(const Key& key) override;
  [[nodiscard]] bool is_done() const override { return done_; }
  [[nodiscard]] bool is_live() const override { return true; }
  void update() override;

 private:
  enum class Question : std::uint8_t { none, cancel, remove };

  [[nodiscard]] const JobSummary* current() const;
  void reload(int selected_id);
  void read_log();
  void act_on(const Key& key);
  void press_searching(const Key& key);
  void act_on_job(const Key& key, const JobSummary& job);

  void draw_table(Canvas& canvas, Area area);
  void draw_log(Canvas& canvas, Area area, const JobSummary& job);
  /// Returns how many rows above the hints it took.
  int draw_message(Canvas& canvas) const;
  [[nodiscard]] std::string tally() const;
  [[nodiscard]] std::vector<Hint> hints() const;

  JobHost& host_;
  std::vector<JobSummary> jobs_;
  Selection selection_;
  LogView log_;
  std::unique_ptr<Screen> cover_;  // Help, or the rows of a sweep.
  TextField search_;
  bool is_searching_ = false;
  Question question_ = Question::none;
  Span message_;         // Shown until the next key.
  std::string trouble_;  // Why the jobs or the log cannot be read, for as long as that is so.
  bool log_fills_screen_ = false;
  bool done_ = false;
};

/// In place of the screen: a line for each job, safe for a terminal.
std::vector<std::string> job_lines(JobHost& host);

}  // namespace tae::tutor
