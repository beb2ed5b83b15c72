// How the jobs look: a table, the selected one's log below it, and the keys.

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "globals/text.hpp"
#include "tutor/jobs/jobs_screen.hpp"

namespace tae::tutor {
namespace {

using Phase = JobSummary::Phase;

constexpr int tall_enough_for_headings = 14;
constexpr int wide_enough_for_time = 50;
constexpr int wide_enough_for_origin = 100;

Style style_of(Phase phase) {
  constexpr std::array styles{style::faint, style::heading, style::good, style::bad};
  return styles.at(static_cast<std::size_t>(phase));
}

StyledLine table_row(const JobSummary& job, std::string_view id, std::size_t id_width, int width) {
  StyledLine row{{fmt::format("{:>{}}  ", id, id_width), style::accent},
                 {fmt::format("{:<11}", job.state), style_of(job.phase)}};
  if (width >= wide_enough_for_origin)
    row.push_back({fmt::format("{:<7}{:<14}", job.place, job.submitted), style::faint});
  if (width >= wide_enough_for_time) row.push_back({fmt::format("{:>7}  ", job.time)});
  const std::size_t blank = std::min(job.command.find(' '), job.command.size());
  row.push_back({job.command.substr(0, blank), style::strong});
  row.push_back({job.command.substr(blank)});
  if (!job.remark.empty()) row.push_back({"  " + job.remark, style::faint});
  return row;
}

}  // namespace

void JobsScreen::draw(Canvas& canvas) {
  if (cover_) return cover_->draw(canvas);
  const int width = canvas.columns();
  const int bottom = canvas.rows() - 1 - draw_message(canvas);
  draw_title(canvas, "jobs", tally());
  draw_hints(canvas, hints());
  if (current() == nullptr) {
    draw_rule(canvas, {1, 0, 1, width});
    canvas.put(
        {2, 3, bottom - 2, width - 4},
        wrapped({{{search_.text().empty()
                       ? "There are no jobs. Start one with tae submit, or with Ctrl-B in a form."
                       : "No job matches.",
                   style::faint}}},
                width - 4));
    return;
  }
  int top = 1;
  if (!log_fills_screen_) {
    const int headings = canvas.rows() >= tall_enough_for_headings ? 2 : 0;
    if (headings > 0) draw_rule(canvas, {top, 0, 1, width});
    top += headings;
    // The table's height ignores any message, so that nothing jumps when one comes.
    const int most = std::max((canvas.rows() - 1 - top) * 2 / 5, 1);
    const int rows = static_cast<int>(std::min<std::ptrdiff_t>(std::ssize(jobs_), most));
    draw_table(canvas, {top, 0, rows, width});
    top += rows;
  }
  if (top < bottom) draw_log(canvas, {top, 0, bottom - top, width}, *current());
}

void JobsScreen::draw_table(Canvas& canvas, Area area) {
  const std::size_t id_width = std::max<std::size_t>(std::to_string(jobs_.front().id).size(), 2);
  if (area.row > 1) {
    const JobSummary names{0, {}, "STATE", "ON", "SUBMITTED", "TIME", "COMMAND"};
    canvas.put(area.row - 1, 1, text_of(table_row(names, "ID", id_width, area.columns)),
               style::faint);
  }
  selection_.fit(canvas, area, jobs_.size());
  for (int row = 0; row < area.rows; ++row) {
    const std::size_t index = selection_.top() + static_cast<std::size_t>(row);
    const JobSummary& job = jobs_[index];
    canvas.put(area.row + row, 1, table_row(job, std::to_string(job.id), id_width, area.columns),
               area.columns - 2);
    if (index == selection_.index()) canvas.highlight(area.row + row, 0, area.columns - 1);
  }
}

void JobsScreen::draw_log(Canvas& canvas, Area area, const JobSummary& job) {
  const Area body{area.row + 1, 1, area.rows - 1, area.columns - 2};
  log_.draw(canvas, body);
  if (log_.is_empty() && body.rows > 0)
    canvas.put(body.row, 1, job.is_over() ? "No output." : "No output yet.", style::faint);
  StyledLine label{{fmt::format("job {}  ", job.id), style::heading},
                   {job.state, style_of(job.phase)}};
  if (!log_.is_following()) label.push_back({"  paused; End follows", style::strong});
  if (!job.remark.empty()) label.push_back({"  " + job.remark});
  draw_rule(canvas, area, label);
}

int JobsScreen::draw_message(Canvas& canvas) const {
  Span message = message_.text.empty() ? Span{trouble_, style::bad} : message_;
  if (question_ != Question::none) {
    message = {question_ == Question::cancel ? fmt::format("Cancel job {}?", current()->id)
                                             : fmt::format("Remove job {}?", current()->id),
               style::strong};
  }
  int top = canvas.rows() - 1;
  if (is_searching_ || !search_.text().empty()) {
    const int start = canvas.put(--top, 1, "Search: ", style::heading);
    search_.draw(canvas, top, start, canvas.columns() - start - 1);
    if (!is_searching_) canvas.cursor.reset();
  }
  if (!message.text.empty()) {
    const auto lines = wrapped({{message}}, canvas.columns() - 2);
    const int rows = std::min(static_cast<int>(lines.size()), 3);
    canvas.put({top -= rows, 1, rows, canvas.columns() - 2}, lines);
  }
  if (canvas.rows() >= tall_enough_for_headings) draw_rule(canvas, {--top, 0, 1, canvas.columns()});
  return canvas.rows() - 1 - top;
}

std::string JobsScreen::tally() const {
  std::string text;
  for (const auto& [phase, word] : {std::pair{Phase::running, "running"},
                                    {Phase::waiting, "waiting"},
                                    {Phase::unsuccessful, "unsuccessful"},
                                    {Phase::succeeded, "succeeded"}}) {
    if (const auto count = std::ranges::count(jobs_, phase, &JobSummary::phase))
      text += fmt::format("{}{} {}", text.empty() ? "" : " · ", count, word);
  }
  return text;
}

std::vector<Hint> JobsScreen::hints() const {
  if (question_ != Question::none) return {{"y", "yes"}, {"n", "no"}};
  if (is_searching_) return {{"Enter", "keep"}, {"Esc", "show all"}};
  if (current() == nullptr) return {{"Esc", "leave"}};
  std::vector<Hint> keys{{"c", "cancel"}};
  if (current()->is_paused) keys.insert(keys.begin(), {"r", "resume"});
  if (current()->is_over()) keys = {{"r", "retry"}, {"d", "remove"}};
  if (current()->is_sweep) keys.push_back({"f", "failed rows"});
  if (log_fills_screen_) {
    keys.insert(keys.end(), {{"PgUp", "earlier"}, {"End", "follow"}, {"Esc", "back"}});
  } else {
    keys.insert(keys.end(), {{"Enter", "log"}, {"/", "search"}, {"F1", "help"}, {"Esc", "leave"}});
  }
  return keys;
}

std::vector<std::string> job_lines(JobHost& host) {
  std::vector<std::string> lines;
  for (const JobSummary& job : host.list())
    lines.push_back(
        printable(text_of(table_row(job, std::to_string(job.id), 5, wide_enough_for_time))));
  if (lines.empty()) lines.emplace_back("There are no jobs.");
  return lines;
}

}  // namespace tae::tutor
