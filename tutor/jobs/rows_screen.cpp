#include "tutor/jobs/rows_screen.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "globals/text.hpp"

namespace tae::tutor {

RowsScreen::RowsScreen(JobHost& host, int id) : host_(host), id_(id), rows_(host.failed_rows(id)) {
  read_log();
}

void RowsScreen::read_log() {
  log_.follow();
  if (rows_.empty()) return;
  const FailedRow& row = rows_[selection_.index()];
  log_.set_text(row.log.empty() ? row.message : host_.log_tail(row));
}

void RowsScreen::press(const Key& key) {
  done_ = key.code == Key::escape || key == Key::ctrl('C') || key == Key::typed("q");
  if (key.code == Key::page_up || key.code == Key::page_down) return log_.press(key);
  if (selection_.press(key, rows_.size())) read_log();
}

void RowsScreen::draw(Canvas& canvas) {
  const int width = canvas.columns();
  draw_title(canvas, fmt::format("job {}", id_), counted(rows_.size(), "failed row"));
  draw_rule(canvas, {1, 0, 1, width});
  draw_hints(canvas, std::vector<Hint>{{"PgUp", "earlier in the log"}, {"Esc", "back"}});
  if (rows_.empty()) return;
  const Area list{
      2, 0,
      static_cast<int>(std::min<std::ptrdiff_t>(std::ssize(rows_), std::max(canvas.rows() / 3, 1))),
      width};
  selection_.fit(canvas, list, rows_.size());
  for (int row = 0; row < list.rows; ++row) {
    const std::size_t index = selection_.top() + static_cast<std::size_t>(row);
    canvas.put(list.row + row, 1,
               {{rows_[index].name + "  ", style::strong},
                {one_plain_line(rows_[index].message), style::faint}},
               width - 2);
    if (index == selection_.index()) canvas.highlight(list.row + row, 0, width - 1);
  }
  const int top = list.row + list.rows;
  draw_rule(canvas, {top, 0, 1, width}, {{rows_[selection_.index()].log, style::heading}});
  log_.draw(canvas, {top + 1, 1, canvas.rows() - top - 2, width - 2});
}

}  // namespace tae::tutor
