#include "tutor/plot/cursor_screen.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <sstream>

#include "globals/error.hpp"
#include "globals/text.hpp"
#include "pictures/plot_file.hpp"
#include "tutor/screen/widgets.hpp"

namespace tae::tutor {

namespace {

Page cursor_page() {
  Page page{.name = "cursor", .title = "Working with a task's plot"};
  page.add_text(std::string(Crosshair::help) + R"(
  :.at X [Y]            Put the crosshair at these values exactly
  =, :.snap [FILE]      Save the plot, as .svg or .png
  Ctrl-C                Interrupt the task

Every other key goes to the task, with the crosshair's place, and so does every other line
that starts with a colon. Most tasks list theirs for ?, and end for q.)");
  return page;
}

}  // namespace

CursorScreen::CursorScreen(std::string task, pictures::PlotView& view,
                           std::vector<std::string> words, std::optional<std::string> question)
    : task_(std::move(task)),
      view_(view),
      words_(std::move(words)),
      question_(std::move(question)) {
  if (question_) field_.emplace();
}

void CursorScreen::draw(Canvas& canvas) {
  constexpr int rows_of_words = 2;
  if (pager_) return pager_->draw(canvas);
  const int bottom = canvas.rows() - 1;
  crosshair_.draw(canvas, {0, 0, bottom - rows_of_words, canvas.columns()}, view_);
  const int count = std::min(static_cast<int>(words_.size()), rows_of_words - (field_ ? 1 : 0));
  int row = bottom - rows_of_words;
  for (const std::string& line : std::span(words_).last(static_cast<std::size_t>(count)))
    canvas.put(row++, 1, one_plain_line(line));
  if (field_) {
    const int start =
        canvas.put(bottom - 1, 1, question_.value_or(":"), style::heading, canvas.columns() - 12);
    field_->draw(canvas, bottom - 1, start, canvas.columns() - start - 1);
  }
  const std::vector<Hint> keys{{task_, ""},   {"?", "its keys"}, {":", "command"},
                               {"=", "save"}, {"F1", "help"},    {"q", "quit"}};
  draw_hints(canvas, keys, position_text(view_));
}

void CursorScreen::press(const Key& key) {
  if (pager_) {
    pager_->press(key);
    if (pager_->is_done()) pager_.reset();
    return;
  }
  if (key == Key::ctrl('C')) throw Error("CL-INTERRUPT", "interrupted");
  if (field_) return press_typing(key);
  if (crosshair_.press(key, view_)) return;
  if (key == Key::f(1)) {
    pager_.emplace(cursor_page());
  } else if (key == Key::typed(":")) {
    field_.emplace();
  } else if (key == Key::typed("=")) {
    obey(".snap");
  } else if (key.code == Key::text && !key.characters.empty()) {
    answer_ = key.characters.substr(0, 1);
  } else if (key.code == Key::enter || key.code == Key::control) {
    answer_ = std::string(1, key.code == Key::enter ? '\r' : static_cast<char>(key.number - '@'));
  }
}

void CursorScreen::press_typing(const Key& key) {
  if (field_->press(key)) return;
  if (key.code == Key::escape && !question_) field_.reset();
  if (key.code != Key::enter) return;
  const std::string line = std::exchange(field_, std::nullopt)->text();
  if (!question_ && line.starts_with('.')) return obey(line);
  answer_ = question_ ? line : ':' + line;
}

void CursorScreen::obey(const std::string& command) {
  const std::size_t blank = std::min(command.find(' '), command.size());
  const std::string verb = command.substr(0, blank);
  const std::string rest(trim(command.substr(blank)));
  std::istringstream numbers(rest);
  if (double value = 0; verb == ".at" && numbers >> value) {
    const pictures::Axes axes = view_.plot->axes_at(view_.cursor);
    const auto move = [&](double& place, const pictures::Axis& axis) {
      if (!std::isnan(axis.place_of(value))) place = std::clamp(axis.place_of(value), 0.0, 1.0);
    };
    move(view_.cursor.x, axes.x);
    if (numbers >> value) move(view_.cursor.y, axes.y);
  } else if (verb == ".snap") {
    try {
      const std::string path = rest.empty() ? pictures::free_plot_name(task_) : rest;
      save_plot(*view_.plot, path);
      words_ = {fmt::format("Saved as {}.", path)};
    } catch (const std::exception& fault) {
      words_ = {fault.what()};
    }
  } else {
    words_ = {
        fmt::format("{} is no command of the cursor; allowed: .at X [Y], .snap [FILE]", command)};
  }
}

}  // namespace tae::tutor
