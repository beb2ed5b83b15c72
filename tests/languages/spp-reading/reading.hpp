#pragma once

#include <gmock/gmock.h>

#include "languages/spp/unit.hpp"
#include "tests/scratch_folder.hpp"

namespace tae::spp {

/// Reads sources in a folder of its own, which is also the one include folder.
class Reading : public testing::Test {
 protected:
  void write(const std::string& name, const std::string& text) {
    sys::write_file(folder_ / name, text);
  }

  /// Each fault as `file:line:column KEY text`.
  std::vector<std::string> faults_of(const std::string& source) {
    write("p.x", source);
    std::vector<Diagnostic> faults;
    unit_ = read_unit(folder_ / "p.x", std::vector{folder_.path()}, faults);
    std::vector<std::string> lines;
    for (const Diagnostic& fault : faults) {
      lines.push_back(fault.file.substr(folder_.path().size() + 1) + ":" +
                      std::to_string(fault.line) + ":" + std::to_string(fault.column) + " " +
                      fault.key + " " + fault.text);
    }
    return lines;
  }

  /// The statements start on line 3.
  static std::string procedure_with(const std::string& statements) {
    return "procedure p\nbegin\n" + statements + "\nend\n";
  }

  const Syntax& last_part(const std::string& source) {
    EXPECT_THAT(faults_of(source), testing::IsEmpty());
    return unit_->parts().at(unit_->parts().size() - 1);
  }

  const Syntax& statement(const std::string& text, const std::string& before = "") {
    return last_part(before + procedure_with(text)).children.at(4).children.at(0);
  }

  std::string expression(const std::string& text, const std::string& before = "") {
    return shape(statement("x = " + text, before).children.at(1));
  }

  /// A tree with each node's children in parentheses, and `_` for `none`.
  static std::string shape(const Syntax& node) {
    if (node.kind == Kind::none) return "_";
    if (node.children.empty() && node.kind != Kind::list) return std::string(node.text);
    std::string text;
    for (const Syntax& child : node.children) text += (text.empty() ? "" : " ") + shape(child);
    return "(" + text + ")";
  }

  ScratchFolder folder_;
  std::unique_ptr<Unit> unit_;
};

inline std::string repeated(const std::string& text, int count) {
  std::string all;
  for (int i = 0; i < count; ++i) all += text;
  return all;
}

}  // namespace tae::spp
