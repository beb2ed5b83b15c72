#include "languages/common/lroff.hpp"

#include <utility>
#include <vector>

#include "globals/text.hpp"

namespace tae::iraf {
namespace {

std::string without_fonts(std::string_view line) {
  std::string text;
  for (std::size_t at = 0; (at = line.find("\\f")) != std::string_view::npos;) {
    text += line.substr(0, at);
    line.remove_prefix(std::min(at + 3, line.size()));
  }
  return text += line;
}

class ManualReader {
 public:
  Manual take() { return std::move(manual_); }

  void read_request(std::string_view request, const std::string& operand) {
    if (request == "ih" || request == "sh" || request == "nh") {
      awaits_heading_ = true;
      depth_ = 0;
      names_.clear();
    } else if (request == "ls") {
      if (depth_ == 0 && section_.find("PARAMETER") != std::string::npos) {
        name_parameters(operand);
      } else {
        add("");
        add(operand);
      }
      ++depth_;
    } else if (request == "le" && depth_ > 0 && --depth_ == 0) {
      names_.clear();
    } else if (request == "sp") {
      add("");
    }
  }

  void read_text(const std::string& line) {
    if (std::exchange(awaits_heading_, false)) {
      section_ = upper(trim(line));
      if (section_ != "NAME" && section_ != "PARAMETERS")
        manual_.description += '\n' + section_ + '\n';
    } else if (manual_.title.empty() && (section_ == "NAME" || section_.empty())) {
      const std::size_t dash = line.find("- ");
      manual_.title = trim(dash == std::string::npos ? line : line.substr(dash + 2));
    } else {
      add(line);
    }
  }

 private:
  /// From a label such as `lower = INDEF, upper = INDEF`.
  void name_parameters(const std::string& label) {
    for (const std::string& item : split(label, ',')) {
      const std::string_view words = trim(item);
      const std::string name(words.substr(0, words.find_first_of(" =")));
      if (is_name(name)) names_.push_back(name);
    }
  }

  void add(const std::string& line) {
    const int depth = names_.empty() ? depth_ : depth_ - 1;
    const std::string indented =
        std::string(4 * static_cast<std::size_t>(std::clamp(depth, 0, 8)), ' ') + line + '\n';
    if (names_.empty()) manual_.description += indented;
    for (const std::string& name : names_) manual_.parameters[name] += indented;
  }

  Manual manual_;
  std::string section_;
  std::vector<std::string> names_;
  bool awaits_heading_ = false;
  int depth_ = 0;
};

}  // namespace

Manual read_manual(std::string_view text) {
  ManualReader reader;
  bool is_inside = false;
  for (const std::string& raw : split(text, '\n')) {
    if (raw.starts_with(".endhelp") && is_inside) break;
    if (!std::exchange(is_inside, is_inside || raw.starts_with(".help"))) continue;
    const std::string line = without_fonts(raw);
    if (line.size() < 3 || line[0] != '.' || !is_name_start(line[1])) {
      reader.read_text(line);
    } else {
      reader.read_request(std::string_view(line).substr(1, 2),
                          std::string(trim(std::string_view(line).substr(3))));
    }
  }
  return reader.take();
}

}  // namespace tae::iraf
