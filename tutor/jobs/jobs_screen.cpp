// What the keys do among the jobs.

#include "tutor/jobs/jobs_screen.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "globals/text.hpp"
#include "tutor/help/pager.hpp"
#include "tutor/jobs/rows_screen.hpp"

namespace tae::tutor {
namespace {

Page jobs_page() {
  Page page{.name = "jobs", .title = "Watching jobs"};
  page.add_text(R"(  Up, Down, PgUp, PgDn  Select a job, and see the end of its log
  Enter                 Give the log the whole screen, or the jobs again
  /, Ctrl-F             Show only the jobs that have some words
  f                     List the failed rows of a sweep, with their logs
  c                     Cancel a job
  r                     Run an ended job again, or resume a paused one
  d                     Remove an ended job
  Esc, q                Go back)");
  return page;
}

bool is_letter(const Key& key, std::string_view letter) {
  return key.code == Key::text && equal_folded(key.characters, letter);
}

}  // namespace

JobsScreen::JobsScreen(JobHost& host, int id) : host_(host) { reload(id); }

const JobSummary* JobsScreen::current() const {
  return selection_.index() < jobs_.size() ? &jobs_[selection_.index()] : nullptr;
}

void JobsScreen::update() { reload(current() != nullptr ? current()->id : 0); }

void JobsScreen::reload(int selected_id) {
  trouble_.clear();
  try {
    jobs_ = host_.list();
    std::erase_if(jobs_, [&](const JobSummary& job) {
      return !match_rank(
          search_.text(), "",
          fmt::format("{} {} {} {} {}", job.id, job.state, job.place, job.command, job.remark));
    });
    const auto found = std::ranges::find(jobs_, selected_id, &JobSummary::id);
    if (found != jobs_.end()) {
      selection_.select(static_cast<std::size_t>(found - jobs_.begin()));
    } else {
      // A question about a job that has gone must not pass to its neighbour.
      question_ = Question::none;
      log_fills_screen_ = false;
      log_.follow();
      selection_.select(std::min(selection_.index(), std::max<std::size_t>(jobs_.size(), 1) - 1));
    }
    read_log();
  } catch (const std::exception& fault) {
    trouble_ = fault.what();
  }
}

void JobsScreen::read_log() {
  if (!log_.is_following()) return;
  log_.set_text("");
  if (current() != nullptr) log_.set_text(host_.log_tail(current()->id));
}

void JobsScreen::press(const Key& key) {
  message_ = {};
  try {
    if (cover_) {
      cover_->press(key);
      if (cover_->is_done()) cover_.reset();
    } else {
      is_searching_ ? press_searching(key) : act_on(key);
    }
  } catch (const std::exception& fault) {
    message_ = {fault.what(), style::bad};
  }
}

void JobsScreen::press_searching(const Key& key) {
  if (key.code == Key::escape || key == Key::ctrl('C')) search_ = TextField();
  is_searching_ = search_.press(key) || selection_.press(key, jobs_.size());
  update();
}

void JobsScreen::act_on(const Key& key) {
  if (const Question asked = std::exchange(question_, Question::none); asked != Question::none) {
    if (!is_letter(key, "y")) return;
    const int id = current()->id;
    asked == Question::cancel ? host_.cancel(id) : host_.remove(id);
    message_ = {
        fmt::format("Job {} is {}.", id, asked == Question::cancel ? "told to end" : "gone"),
        style::good};
    update();
  } else if (key == Key::f(1) || is_letter(key, "?")) {
    cover_ = std::make_unique<Pager>(jobs_page());
  } else if (is_letter(key, "/") || key == Key::ctrl('F')) {
    is_searching_ = true;
  } else if (key.code == Key::escape && !search_.text().empty() && !log_fills_screen_) {
    press_searching(key);
  } else if (key.code == Key::escape || key == Key::ctrl('C') || is_letter(key, "q")) {
    done_ = !std::exchange(log_fills_screen_, false);
    log_.follow();
  } else if (current() != nullptr) {
    act_on_job(key, *current());
  }
}

void JobsScreen::act_on_job(const Key& key, const JobSummary& job) {
  const auto allowed = [&](bool if_over) {
    if (job.is_over() == if_over) return true;
    message_ = {fmt::format("Job {} is {}.", job.id, if_over ? "not over yet" : "over already"),
                style::bad};
    return false;
  };
  if (key.code == Key::enter) {
    log_fills_screen_ = !log_fills_screen_;
    log_.follow();
  } else if (is_letter(key, "f") && job.is_sweep) {
    cover_ = std::make_unique<RowsScreen>(host_, job.id);
  } else if (is_letter(key, "c")) {
    if (allowed(false)) question_ = Question::cancel;
  } else if (is_letter(key, "d") || key.code == Key::erase) {
    if (allowed(true)) question_ = Question::remove;
  } else if (is_letter(key, "r") && job.is_paused) {
    host_.resume(job.id);
    message_ = {fmt::format("Job {} goes on.", job.id), style::good};
    update();
  } else if (is_letter(key, "r")) {
    if (!allowed(true)) return;
    host_.retry(job.id);
    message_ = {fmt::format("Job {} is submitted again.", job.id), style::good};
    log_.follow();
    update();
  } else if (log_fills_screen_) {
    log_.press(key);
  } else if (selection_.press(key, jobs_.size())) {
    read_log();
  }
}

}  // namespace tae::tutor
