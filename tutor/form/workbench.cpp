#include "tutor/form/workbench.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "globals/text.hpp"
#include "tutor/form/preview_view.hpp"
#include "tutor/screen/widgets.hpp"

namespace tae::tutor {

void Workbench::start(const Form& form) {
  Run run{.number = latest_ ? latest_->number + 1 : 1, .call = form.tcl_command()};
  for (const Variable& parameter : form.proc().parameters)
    run.values[parameter.name()] = form.text(parameter.name());
  run.trial = form.host().start_trial(run.call, form.values_to_save());
  // A failure is not worth comparing with.
  if (latest_ && latest_->trial->has_succeeded) before_ = std::move(latest_);
  latest_ = std::move(run);
}

bool Workbench::update(Host& host) {
  constexpr std::size_t most_tried = 5;
  if (!is_running()) return false;
  Trial& trial = *latest_->trial;
  trial.poll();
  for (std::size_t i = 0; i < std::min(trial.files.size(), most_tried) && !latest_->preview.picture;
       ++i) {
    Preview preview = host.preview(trial.files[i]);
    if (i > 0 && !preview.picture) continue;
    latest_->file = trial.files[i];
    latest_->preview = std::move(preview);
  }
  return trial.is_over;
}

StyledLine Workbench::heading() const {
  const Trial& trial = *latest_->trial;
  StyledLine line{{fmt::format("run {}  ", latest_->number), style::heading}};
  if (!trial.is_over) line.push_back({"running", style::strong});
  if (trial.is_over)
    line.push_back(trial.has_succeeded ? Span{"succeeded", style::good}
                                       : Span{"failed", style::bad});
  line.push_back({fmt::format("  {:.1f} s", trial.seconds), style::faint});
  for (const auto& [name, value] :
       before_ ? before_->values : std::map<std::string, std::string>{}) {
    const auto now = latest_->values.find(name);
    if (now != latest_->values.end() && now->second != value)
      line.push_back({fmt::format("  {} {} › {}", lower(name), shortened(value, 20),
                                  shortened(now->second, 20))});
  }
  return line;
}

std::vector<StyledLine> Workbench::result_lines() const {
  std::vector<StyledLine> lines;
  for (const auto& [name, value] : latest_->trial->results) {
    StyledLine& line = lines.emplace_back(
        StyledLine{{name + '=', style::accent}, {shortened(value, 200), style::strong}});
    if (!before_) continue;
    const auto earlier = std::ranges::find(before_->trial->results, name,
                                           &std::pair<std::string, std::string>::first);
    if (earlier != before_->trial->results.end())
      line.push_back(
          {earlier->second == value ? "  as before" : "  was " + earlier->second, style::faint});
  }
  return lines;
}

void Workbench::draw(Canvas& canvas, Area area) {
  draw_rule(canvas, area, heading());
  Area rest{area.row + 1, area.column + 1, area.rows - 1, area.columns - 2};
  const auto take = [&](int rows) {
    const Area taken{rest.row, rest.column, std::clamp(rows, 0, std::max(rest.rows, 0)),
                     rest.columns};
    rest.row += taken.rows;
    rest.rows -= taken.rows;
    return taken;
  };
  const std::vector<StyledLine> results = result_lines();
  const int result_rows = std::min(static_cast<int>(results.size()), (rest.rows + 1) / 2);
  log_.set_text(output());
  const int room = rest.rows - result_rows;
  log_.draw(canvas, take(log_.rows_wanted(rest.columns,
                                          latest_->file.empty() ? room : std::max(room / 3, 1))));
  canvas.put(take(result_rows), results);
  draw_pictures(canvas, rest);
}

void Workbench::draw_pictures(Canvas& canvas, Area area) const {
  if (!before_ || !before_->preview.picture || !latest_->preview.picture)
    return draw_preview(canvas, area, latest_->file, latest_->preview);
  const int half = area.columns / 2;
  draw_preview(canvas, {area.row, area.column, area.rows, half - 1},
               fmt::format("run {}", before_->number), before_->preview);
  draw_preview(canvas, {area.row, area.column + half + 1, area.rows, half - 1}, latest_->file,
               latest_->preview);
}

}  // namespace tae::tutor
