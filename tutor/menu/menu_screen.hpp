#pragma once

#include <map>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "tutor/help/pager.hpp"
#include "tutor/menu/menus.hpp"
#include "tutor/screen/screen.hpp"
#include "tutor/screen/text_field.hpp"
#include "tutor/screen/widgets.hpp"

namespace tae::tutor {

/// Menus as a screen. It is done whenever it has a request for its owner.
class MenuScreen final : public Screen {
 public:
  explicit MenuScreen(Menus& menus) : menus_(menus) { refresh(); }

  void draw(Canvas& canvas) override;
  void press(const Key& key) override;
  [[nodiscard]] bool is_done() const override {
    return request_.action != MenuRequest::Action::none;
  }
  [[nodiscard]] bool takes_clicks() const override { return !pager_; }

  MenuRequest take_request() { return std::exchange(request_, {}); }
  /// Takes up the menu as it now is, after a request.
  void refresh();
  /// Until the next key.
  void show_fault(const Error& fault) { fault_ = fault; }

 private:
  /// A row of an author's text, which belongs to an entry or stands above the first.
  struct Row {
    StyledLine text;
    std::size_t entry = 0;
    bool is_first = false;
  };

  // In menu_screen.cpp.
  void act_on(const Key& key);
  void edit(const Key& key);
  bool move(const Key& key);
  void select(std::size_t index);
  void click(int row);
  void accept();
  void go_back();
  void follow(MenuRequest request);

  // In menu_view.cpp.
  int draw_header(Canvas& canvas) const;
  void lay_out(int columns);
  void scroll_to_selection(std::size_t height);
  void draw_text(Canvas& canvas, Area area);
  void draw_table(Canvas& canvas, Area area);
  void draw_preview(Canvas& canvas, Area area);
  int draw_input(Canvas& canvas) const;
  [[nodiscard]] std::vector<Hint> hints() const;

  Menus& menus_;
  MenuRequest request_;
  TextField typed_;
  bool commanding_ = false;
  Selection selection_;
  std::map<std::string, std::size_t> last_selected_;  // By the menu's path.
  std::string selected_in_;                           // Empty during a search.
  std::optional<Error> fault_;
  std::optional<Pager> pager_;
  std::optional<Page> preview_;

  // What was drawn last.
  std::vector<Row> rows_;
  int laid_out_for_ = 0;
  std::size_t top_ = 0;
  bool must_scroll_ = true;
  bool entry_goes_on_above_ = false;
  bool entry_goes_on_below_ = false;
  std::map<int, std::size_t> entry_at_row_;
};

}  // namespace tae::tutor
