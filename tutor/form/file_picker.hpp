#pragma once

#include <optional>
#include <string>
#include <vector>

#include "tutor/form/preview_view.hpp"
#include "tutor/screen/text_field.hpp"
#include "tutor/screen/widgets.hpp"

namespace tae::tutor {

/// The files of a folder, which narrow as the user types, and a glimpse of the selected one.
class FilePicker {
 public:
  FilePicker(Host& host, std::string title, std::string typed, bool takes_several);

  /// Also draws the key hints.
  void draw_in(Canvas& canvas, Area area);
  void press(const Key& key);
  [[nodiscard]] bool is_done() const { return done_; }
  /// Empty if the user left.
  [[nodiscard]] const std::vector<std::string>& chosen() const { return chosen_; }

 private:
  [[nodiscard]] std::string folder() const {
    return field_.text().substr(0, field_.text().rfind('/') + 1);
  }
  [[nodiscard]] bool has_pattern() const;
  void type(std::string text);
  void narrow();
  void accept();
  void go_up();
  void draw_list(Canvas& canvas, Area area);

  Host& host_;
  std::string title_;
  TextField field_;
  bool takes_several_;
  Previews previews_{host_};
  std::optional<std::string> listed_start_;
  std::vector<std::string> listed_;
  std::vector<std::string> shown_;
  std::vector<std::string> ticked_;
  Selection selection_;
  int first_row_ = 0;
  std::vector<std::string> chosen_;
  bool done_ = false;
};

}  // namespace tae::tutor
