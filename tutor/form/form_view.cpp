// How a form looks: the list, the pane beside or below it, the command and the keys.

#include <fmt/core.h>

#include <algorithm>

#include "globals/text.hpp"
#include "tutor/form/form_screen.hpp"

namespace tae::tutor {
namespace {

constexpr int wide_enough_for_a_run = 96;
constexpr int wide_enough_for_two_panes = 120;

std::string label_of(const FormRow& row) {
  const std::string indent(2 * static_cast<std::size_t>(std::ranges::count(row.path, '.')), ' ');
  if (row.element) return fmt::format("{}  ({})", indent, *row.element + 1);
  return indent + row.path.substr(row.path.rfind('.') + 1);
}

bool is_changed(const Variable& variable) {
  return variable.type() == Type::name ? !variable.is_default()
                                       : variable.value() != variable.declaration().initial;
}

/// Moves the lines left, as far as all of them allow.
void remove_margin(std::span<StyledLine> lines) {
  std::size_t margin = std::string::npos;
  for (const StyledLine& line : lines) {
    if (!line.empty()) margin = std::min(margin, line.front().text.find_first_not_of(' '));
  }
  for (StyledLine& line : lines) {
    if (!line.empty() && margin != std::string::npos) line.front().text.erase(0, margin);
  }
}

bool has_option(const Form& form, std::string_view option) {
  return std::ranges::count(form.host().global("$TUTOPT"), option) > 0;
}

void draw_form_title(Canvas& canvas, const Form& form) {
  const Interface& proc = form.proc();
  const std::string name =
      proc.subcommand.empty() ? proc.name : proc.name + '-' + lower(proc.subcommand);
  const char* const tag =
      form.origin().purpose == Purpose::answer && !has_option(form, "NO_TAG") ? " asks" : "";
  draw_title(canvas, has_option(form, "NO_NAME") ? "" : name + tag,
             one_plain_line(form.help().title()), has_option(form, "NO_LIBRARY") ? "" : proc.file);
}

}  // namespace

void FormScreen::draw(Canvas& canvas) {
  if (pager_) return pager_->draw(canvas);
  draw_form_title(canvas, form_);
  int top = 1;
  if (canvas.rows() >= 16 && !has_option(form_, "COMPRESS"))
    draw_rule(canvas, {top++, 0, 1, canvas.columns()});
  const auto preface =
      wrapped(styled_lines(join(form_.origin().preface, "\n")), canvas.columns() - 2);
  const int preface_rows = std::min(static_cast<int>(preface.size()), canvas.rows() / 4);
  canvas.put({top, 1, preface_rows, canvas.columns() - 2}, preface);
  top += preface_rows;

  const Area body{top, 0, canvas.rows() - 1 - top - draw_command(canvas), canvas.columns()};
  if (picker_ && form_.needs_subcommand())
    return picker_->draw_in(canvas, {1, 0, body.row + body.rows - 1, body.columns});
  if (file_picker_)
    return file_picker_->draw_in(canvas, {1, 0, body.row + body.rows - 1, body.columns});
  draw_body(canvas, body);
  if (!picker_) draw_hints(canvas, hints());
}

int FormScreen::width_wanted() const {
  int name = 0;
  int summary = 0;
  for (const Variable& parameter : form_.proc().parameters) {
    name = std::max(name, width_of(parameter.name()));
    summary = std::max(summary, width_of(form_.brief_help(parameter.name())));
  }
  return name + summary + 32;
}

void FormScreen::draw_body(Canvas& canvas, Area area) {
  constexpr int least_for_help = 44;
  const bool shows_run = workbench_.has_run() && !picker_;
  // The filter does not move the pane, so the text in it stays put while the user types.
  const auto needed =
      static_cast<int>(std::max(list_lines().size(), form_.proc().parameters.size()));
  const auto cut_right = [&](int columns) {
    area.columns -= columns;
    canvas.fill({area.row, area.columns - 1, area.rows, 1}, "│", style::faint);
    return Area{area.row, area.columns--, area.rows, columns};
  };
  const auto cut_below = [&](int rows) {
    area.rows -= rows;
    return Area{area.row + area.rows, 0, rows, area.columns};
  };
  if (shows_run) {
    const bool is_beside = area.columns >= wide_enough_for_a_run;
    workbench_.draw(canvas, is_beside
                                ? cut_right(std::max(area.columns / 2,
                                                     area.columns - std::max(width_wanted(), 60)))
                                : cut_below(std::max(area.rows / 2, area.rows - needed - 3)));
  }
  // A short list keeps its summaries whole, and has the pane below it.
  const bool has_pane_beside =
      !shows_run && area.columns >= wide_enough_for_two_panes &&
      (needed > area.rows / 2 || width_wanted() + least_for_help <= area.columns);
  const int wanted = picker_ ? std::min(picker_->rows_wanted(), area.rows - 1) : 0;
  const Area pane =
      has_pane_beside
          ? cut_right(std::clamp(area.columns - width_wanted(), least_for_help,
                                 std::min(area.columns / 2, 82)))
          : cut_below(area.rows -
                      std::clamp(needed, 1,
                                 std::max(area.rows - std::max({wanted, area.rows / 3, 3}), 1)));
  draw_list(canvas, area);
  picker_ ? picker_->draw_in(canvas, pane) : draw_pane(canvas, pane);
}

std::vector<std::optional<std::size_t>> FormScreen::list_lines() const {
  std::vector<std::optional<std::size_t>> lines;
  std::string_view group;
  for (std::size_t i = 0; i < rows_.size(); ++i) {
    const std::string& own = form_.at(rows_[i].path).declaration().notes().group;
    if (outline_.filter.empty() && rows_[i].path.find('.') == std::string::npos &&
        std::exchange(group, own) != own)
      lines.emplace_back();
    lines.emplace_back(i);
  }
  return lines;
}

FormScreen::Columns FormScreen::columns_for(Area area) const {
  constexpr int least_for_help = 16;
  constexpr int least_for_value = 14;
  int name_width = 0;
  int value_width = least_for_value;
  for (const Variable& parameter : form_.proc().parameters)
    name_width = std::max(name_width, width_of(parameter.name()));
  const std::size_t end =
      std::min(rows_.size(), scroll_.top() + static_cast<std::size_t>(area.rows));
  for (std::size_t i = end - std::min(end, 2 * static_cast<std::size_t>(area.rows)); i < end; ++i) {
    name_width = std::max(name_width, width_of(label_of(rows_[i])));
    value_width = std::max(value_width, width_of(shown_value(rows_[i])));
  }
  Columns columns{.name = area.column + 3, .end = area.column + area.columns - 1};
  columns.value = columns.name + std::min(name_width, area.columns / 3) + 2;
  const int room = columns.end - columns.value;
  columns.help = columns.value + std::min(value_width, std::max(room * 2 / 5, least_for_value)) + 2;
  if (columns.end - columns.help < least_for_help) columns.help = columns.end + 1;
  return columns;
}

void FormScreen::draw_list(Canvas& canvas, Area area) {
  const std::vector<std::optional<std::size_t>> lines = list_lines();
  Canvas unseen(0, 0);
  selection_.fit(unseen, area, rows_.size());
  const auto selected =
      static_cast<std::size_t>(std::ranges::find(lines, selection_.index()) - lines.begin());
  // A row comes into view with its heading.
  for (const std::size_t line :
       {selected > 0 && !lines[selected - 1] ? selected - 1 : selected, selected}) {
    scroll_.select(line);
    scroll_.fit(line == selected ? canvas : unseen, area, lines.size());
  }
  const Columns columns = columns_for(area);
  list_area_ = area;
  value_column_ = columns.value;
  for (int row = 0; row < area.rows && scroll_.top() + static_cast<std::size_t>(row) < lines.size();
       ++row) {
    const std::size_t line = scroll_.top() + static_cast<std::size_t>(row);
    if (lines[line]) draw_row(canvas, area.row + row, *lines[line], columns);
    if (!lines[line])
      canvas.put(area.row + row, 1,
                 form_.at(rows_[*lines[line + 1]].path).declaration().notes().group, style::strong,
                 area.columns - 2);
  }
  if (rows_.empty() && !form_.needs_subcommand()) {
    canvas.put(area.row, columns.name,
               outline_.filter.empty() ? "There is nothing to fill in." : "No parameter matches.",
               style::faint);
  }
}

StyledLine FormScreen::shown_value(const FormRow& row) const {
  constexpr std::size_t more_than_fits = 600;
  const Variable& variable = form_.at(row.path);
  const std::string text = shortened(text_of_row(row), more_than_fits);
  if (row.element ? form_.check_element(row.path, text).has_value()
                  : form_.draft(row.path) != nullptr)
    return {{text, style::bad}};
  if (row.element) return {{text}};
  if (!form_.applies(row.path)) return {{"does not apply", style::faint}};
  if (const auto is_ticked = form_.is_ticked(row.path);
      is_ticked.has_value() && !variable.is_missing()) {
    const Declaration& declaration = variable.declaration();
    return {{*is_ticked ? "[x] " : "[ ] ", is_changed(variable) ? style::strong : style::plain},
            {declaration.boolean ? text : declaration.valid_strings.front(),
             *is_ticked ? style::plain : style::faint}};
  }
  if (variable.is_missing())
    return {{form_.is_missing(variable) ? "required" : "printed after", style::faint}};
  if (variable.value().is_null()) return {{text, style::faint}};
  StyledLine value{
      {text.empty() ? "\"\"" : text, is_changed(variable) ? style::strong : style::plain}};
  if (variable.value().count() > 4)
    value.insert(value.begin(), {fmt::format("[{}] ", variable.value().count()), style::faint});
  return value;
}

void FormScreen::draw_row(Canvas& canvas, int at, std::size_t index, const Columns& columns) const {
  const FormRow& row = rows_[index];
  const Variable& variable = form_.at(row.path);
  if (!row.element && (form_.draft(row.path) != nullptr || form_.is_missing(variable))) {
    canvas.put(at, columns.name - 2, "!", style::bad);
  } else if (!row.element && is_changed(variable)) {
    canvas.put(at, columns.name - 2, "*", style::good);
  }
  const bool hides_qualifiers = !row.element && !variable.qualifiers().empty() &&
                                !outline_.with_qualifiers.contains(row.path);
  canvas.put(
      at, columns.name,
      {{label_of(row), row.element || !form_.applies(row.path) ? style::faint : style::accent},
       {hides_qualifiers ? "›" : "", style::faint}},
      columns.value - columns.name - 1);
  canvas.put(at, columns.value, shown_value(row), columns.help - columns.value - 2);
  if (!row.element)
    canvas.put(at, columns.help, form_.brief_help(row.path), style::faint,
               columns.end - columns.help);
  if (index != selection_.index()) return;

  const bool editing = mode_ == Mode::editing;
  canvas.highlight(at, columns.name - 3,
                   (editing ? columns.value - 1 : columns.end) - columns.name + 3);
  if (editing) {
    field_.draw(canvas, at, columns.value, columns.end - columns.value,
                {.colour = fault_of(row) ? Colour::bad : Colour::none, .underline = true});
  }
}

std::vector<StyledLine> FormScreen::pane_lines() const {
  Page page;
  const auto fault = fault_ || current() == nullptr ? fault_ : fault_of(*current());
  if (fault) page.lines.push_back({{fault->text(), style::bad}});
  if (!note_.empty()) page.lines.push_back({{note_, style::good}});
  if (current() != nullptr)
    page.lines.push_back(
        {{parameter_facts(form_.at(current()->path).declaration()), style::accent}});

  Page help;
  help.add_text(current() == nullptr
                    ? form_.help().description()
                    : parameter_text(form_.help(), form_.proc(), form_.at(current()->path).name()));
  remove_margin(help.lines);
  std::ranges::move(help.lines, std::back_inserter(page.lines));
  return page.lines;
}

void FormScreen::draw_pane(Canvas& canvas, Area area) {
  StyledLine label{{current() != nullptr ? current()->path : form_.proc().name, style::heading}};
  if (!outline_.filter.empty()) label.push_back({"  matching " + outline_.filter, style::faint});
  if (area.column == 0) {
    draw_rule(canvas, area, label);
  } else {
    canvas.put(area.row, area.column + 1, label);
  }
  const Area body{area.row + 1, area.column + 1, area.rows - 1, area.columns - 1};
  const std::vector<StyledLine> lines = wrapped(pane_lines(), body.columns);
  const bool may_be_file = current() != nullptr &&
                           form_.at(current()->path).type() == Type::string &&
                           !form_.at(current()->path).declaration().keyword;
  const std::vector<std::string> words =
      may_be_file && !form_.at(current()->path).value().is_unset() ? form_.elements(current()->path)
                                                                   : std::vector<std::string>{};
  const std::size_t element = may_be_file ? current()->element.value_or(0) : 0;
  const Preview preview =
      element < words.size() && body.rows >= 8 ? previews_.of(words[element]) : Preview{};
  const int rows =
      std::min(static_cast<int>(lines.size()), preview.picture ? body.rows / 3 : body.rows);
  canvas.put({body.row, body.column, rows, body.columns}, lines);
  if (preview.picture)
    draw_preview(canvas, {body.row + rows + 1, body.column, body.rows - rows - 1, body.columns - 1},
                 words[element], preview);
  if (std::ssize(lines) > rows) {
    const std::string_view more = " F1 for more ";
    canvas.put(area.row, area.column + area.columns - width_of(more) - 1, more, style::faint);
  }
}

int FormScreen::draw_command(Canvas& canvas) const {
  const bool roomy = canvas.rows() >= 20;
  const auto lines =
      wrapped({{{shortened(form_.shown_command(), 2000), style::strong}}}, canvas.columns() - 4);
  int rows = form_.origin().purpose == Purpose::answer
                 ? 0
                 : std::min(static_cast<int>(lines.size()), roomy ? 2 : 1);
  int bottom = canvas.rows() - 1;
  if (mode_ == Mode::filtering || mode_ == Mode::commanding) {
    const int start =
        canvas.put(--bottom, 1, mode_ == Mode::filtering ? "Filter: " : "? ", style::heading);
    field_.draw(canvas, bottom, start, canvas.columns() - start - 1);
    if (!roomy) rows = 0;
  }
  if (rows > 0) {
    canvas.put(bottom - rows, 1, form_.origin().purpose == Purpose::shell_call ? "$" : ">",
               style::faint);
    canvas.put({bottom - rows, 3, rows, canvas.columns() - 3}, lines);
    if (std::ssize(lines) > rows) canvas.put(bottom - 1, canvas.columns() - 1, "…");
  }
  bottom -= rows;
  if (roomy) draw_rule(canvas, {--bottom, 0, 1, canvas.columns()});
  return canvas.rows() - 1 - bottom;
}

void FormScreen::add_row_hints(std::vector<Hint>& keys, const Variable& variable) const {
  if (variable.declaration().max_count > 1) keys.push_back({"^E", "elements"});
  if (!variable.qualifiers().empty() || current()->path.find('.') != std::string::npos)
    keys.push_back({"^Q", "qualifiers"});
  if (!variable.is_default() || form_.draft(current()->path) != nullptr)
    keys.push_back({"^D", "default"});
  if (variable.declaration().nullable && !variable.value().is_null())
    keys.push_back({"^N", "null"});
}

std::vector<Hint> FormScreen::hints() const {
  const Hint run{"^R", form_.origin().purpose == Purpose::answer ? "answer" : "run"};
  if (mode_ == Mode::filtering) return {{"Enter", "keep"}, run, {"Esc", "show all"}};
  if (mode_ == Mode::commanding)
    return {
        {"Enter", "obey"}, {"name=value", ""}, {"RUN SAVE RESTORE HELP EXIT", ""}, {"Esc", "back"}};
  const Variable* const variable = current() != nullptr ? &form_.at(current()->path) : nullptr;
  const bool is_text = variable != nullptr && variable->type() == Type::string;
  std::vector<Hint> keys{run, {"F1", "help"}};
  if (form_.origin().jobs != nullptr)
    keys.insert(keys.begin() + 1, workbench_.is_running() ? Hint{"^C", "stop"} : Hint{"^G", "try"});
  if (mode_ == Mode::editing) {
    keys.insert(keys.begin(), {"Enter", "accept"});
    if (is_text) keys.insert(keys.begin() + 1, {"Tab", "complete"});
    keys.push_back({"Esc", "undo"});
    return keys;
  }
  const bool is_box = variable != nullptr && form_.is_ticked(current()->path).has_value();
  if (is_box) keys.push_back({"Space", "tick"});
  if (is_text && !is_box)
    keys.push_back({"Tab", variable->declaration().valid_strings.empty() ? "files" : "pick"});
  if (workbench_.has_run()) keys.push_back({"^Y", "output"});
  keys.push_back({"^F", "filter"});
  if (form_.origin().jobs != nullptr) keys.push_back({"^B", "batch"});
  if (!form_.proc().subcommands.empty()) keys.push_back({"^T", "subcommand"});
  if (variable != nullptr) add_row_hints(keys, *variable);

  keys.insert(
      keys.end(),
      {{"^P", "last"}, {"^X", "command"}, {"Esc", outline_.filter.empty() ? "leave" : "show all"}});
  return keys;
}

}  // namespace tae::tutor
