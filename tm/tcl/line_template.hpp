#pragma once

#include <cstdint>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "pdf-parser/substitution.hpp"
#include "tm/tcl/command.hpp"

namespace tae {

/// Replaces each `&name` in a statement. Throws for a variable that is unknown or has no value.
std::string substitute(TclFrame& frame, std::string_view statement);

/// A line with `&` in it. Substitution is textual and may produce anything, even a keyword. Mostly,
/// though, each `&` lies inside one string or value and the text put in is harmless there. Then
/// the line is compiled once, with marks, and only the holes are filled.
class LineTemplate {
 public:
  LineTemplate(Session& session, Script& script, std::string_view statement);

  /// Puts each variable's text into the frame's fillings, and returns the command that uses them;
  /// null if the line must be parsed anew. Throws as `substitute` does.
  Command* fill(TclFrame& frame);
  /// The command for the fillings that `fill` refused. The last few are remembered.
  std::shared_ptr<Command> recompile(Session& session, TclFrame& frame);

  /// Null if the line must always be parsed anew.
  [[nodiscard]] Command* fillable() const { return fillable_.get(); }
  [[nodiscard]] std::size_t hole_count() const { return holes_.size(); }
  [[nodiscard]] std::size_t slot_of(std::size_t hole) const { return holes_[hole].slot; }
  /// Whether `fill` would plainly succeed.
  bool is_harmless(TclFrame& frame) const;

  /// What a filling must be, to leave the parse as it is.
  enum class Fit : std::uint8_t { inside_quotes, word, digits };
  static bool fits(std::string_view filling, Fit fit);

 private:
  struct Hole {
    std::size_t slot = 0;
    Fit fit = Fit::word;
  };

  void compile_marked(Session& session, Script& script);

  Template template_;
  std::vector<Hole> holes_;
  std::unique_ptr<Command> fillable_;
  std::string text_;
  std::vector<std::pair<std::string, std::shared_ptr<Command>>> recompiled_;
};

}  // namespace tae
