#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "tutor/form/file_picker.hpp"
#include "tutor/form/form.hpp"
#include "tutor/form/form_commands.hpp"
#include "tutor/form/form_rows.hpp"
#include "tutor/form/workbench.hpp"
#include "tutor/help/pager.hpp"
#include "tutor/screen/picker.hpp"
#include "tutor/screen/screen.hpp"

namespace tae::tutor {

/// A form with one row for each parameter. Keys are in form_keys.cpp, drawing in form_view.cpp.
class FormScreen final : public Screen {
 public:
  /// Starts at the first refused value, and shows the fault if one is given.
  explicit FormScreen(Form& form, std::optional<Error> fault = {});

  void draw(Canvas& canvas) override;
  void press(const Key& key) override;
  [[nodiscard]] bool is_done() const override { return outcome_.has_value(); }

  [[nodiscard]] bool takes_clicks() const override { return !pager_ && !picker_; }
  [[nodiscard]] bool is_live() const override { return workbench_.is_running(); }
  [[nodiscard]] std::chrono::milliseconds between_updates() const override {
    return std::chrono::milliseconds(40);
  }
  void update() override;
  /// Whether it holds values that no run has had.
  [[nodiscard]] bool has_new_values() const;

  /// What ended the screen: to run, leave, hold, go on without it, or pass a command on.
  /// The screen can be shown again afterwards.
  Reply take_outcome() { return std::exchange(outcome_, std::nullopt).value_or(Reply{}); }

 private:
  /// What the one text field is being used for.
  enum class Mode : std::uint8_t { browsing, editing, filtering, commanding };
  enum class Picking : std::uint8_t { value, completion, subcommand };
  struct Columns {
    int name = 0;
    int value = 0;
    int help = 0;
    int end = 0;
  };

  [[nodiscard]] const FormRow* current() const;
  [[nodiscard]] std::string text_of_row(const FormRow& row) const;
  /// Why the row's text, or the text being typed into it, is not acceptable.
  [[nodiscard]] std::optional<Error> fault_of(const FormRow& row) const;
  void rebuild();
  void go_to(const FormRow& row);

  void dispatch(const Key& key);
  bool press_action(const Key& key);
  bool press_on_form(const Key& key);
  void click(const Key& key);
  void press_browsing(const Key& key);
  void press_editing(const Key& key);
  void press_filtering(const Key& key);
  void press_commanding(const Key& key);
  void begin(Mode mode, std::string text = {});
  /// Returns whether the row's text is acceptable.
  bool commit();
  bool set_row(const FormRow& row, const std::string& text);

  void follow(Reply reply);
  /// Here or as a job, if nothing is amiss.
  void run(Reply::Action how);
  void toggle(std::set<std::string>& open, std::string path);
  void toggle_elements();
  void toggle_qualifiers();
  void recall();
  void show_help();
  void show_output();
  void complete();
  void pick_value();
  void pick_subcommand();
  void finish_picking();
  void finish_picking_files();

  /// For each row of the list, its index in `rows_`, or nothing for the heading of a group.
  [[nodiscard]] std::vector<std::optional<std::size_t>> list_lines() const;
  [[nodiscard]] int width_wanted() const;
  /// Divides the area among the list, the pane and the run, and draws them.
  void draw_body(Canvas& canvas, Area area);
  void draw_list(Canvas& canvas, Area area);
  void draw_row(Canvas& canvas, int at, std::size_t index, const Columns& columns) const;
  [[nodiscard]] Columns columns_for(Area area) const;
  [[nodiscard]] StyledLine shown_value(const FormRow& row) const;
  [[nodiscard]] std::vector<StyledLine> pane_lines() const;
  void draw_pane(Canvas& canvas, Area area);
  /// Returns how many rows above the hints it took.
  int draw_command(Canvas& canvas) const;
  void add_row_hints(std::vector<Hint>& keys, const Variable& variable) const;
  [[nodiscard]] std::vector<Hint> hints() const;

  Form& form_;
  Outline outline_;
  std::vector<FormRow> rows_;
  Selection selection_;
  Mode mode_ = Mode::browsing;
  TextField field_;
  std::optional<Error> fault_;  // Shown until the next key, like the note.
  std::string note_;
  std::string last_key_;
  std::optional<Pager> pager_;
  std::optional<Picker> picker_;
  std::optional<FilePicker> file_picker_;
  Workbench workbench_;
  Previews previews_{form_.host()};
  Selection scroll_;  // Among the lines of the list.
  Area list_area_;
  int value_column_ = 0;
  Picking picking_ = Picking::value;
  std::string before_completion_;
  std::optional<Reply> outcome_;
};

}  // namespace tae::tutor
