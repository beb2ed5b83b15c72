#include "tm/tcl/tcl_frame.hpp"

#include <fmt/format.h>

#include <functional>

#include "globals/text.hpp"
#include "tm/session/session.hpp"
#include "tm/tcl/command.hpp"
#include "tm/tcl/script.hpp"

namespace tae {

namespace {

/// Blanks as wide as `text`.
std::string padding_for(std::string_view text) {
  return std::string(
      static_cast<std::size_t>(std::ranges::count_if(text, std::not_fn(continues_character))), ' ');
}

/// The statement, cut to the part around the fault.
std::string excerpt_of(std::string text, std::optional<std::size_t> offset) {
  constexpr std::size_t context = 70;
  std::ranges::replace_if(text, is_blank, ' ');
  std::size_t begin = std::min(text.find_first_not_of(' '), text.size());
  const std::size_t at = std::clamp(offset.value_or(begin), begin, text.size());
  std::string lead = "    ";
  if (at - begin > context) {
    begin = std::min(text.find(' ', at - context), at);
    lead += "...";
  }
  const std::string_view shown = std::string_view(text).substr(begin);
  std::string result = '\n' + lead + shortened(shown, at - begin + context);
  if (offset) result += '\n' + padding_for(lead + text.substr(begin, at - begin)) + '^';
  return result;
}

}  // namespace

TclFrame::TclFrame(GlobalTable& globals, Script& own_script)
    : Frame(globals, own_script.path()), script(own_script), unknown_(own_script.unknown) {}

void TclFrame::note_internal(std::size_t slot, std::uint64_t own_stamp) {
  if (std::exchange(internals_stamp_, own_stamp) != own_stamp) internals_by_slot_.clear();
  if (slot >= internals_by_slot_.size()) internals_by_slot_.resize(slot + 1);
  internals_by_slot_[slot] = find_internal(script.name_in(slot));
}

Variable* TclFrame::fill_slot(std::size_t slot) {
  const std::string& variable_name = script.name_in(slot);
  Variable* const found = find(variable_name);
  // A qualifier's owner may be a NAME parameter, which stands for something else on each call.
  const std::size_t dot = variable_name.find('.');
  const Variable* const owner =
      dot != std::string::npos ? find(variable_name.substr(0, dot)) : nullptr;
  const bool lasts =
      dot == std::string::npos || (owner != nullptr && owner->type() != Type::name &&
                                   owner->declaration().variable_class == VariableClass::parameter);
  if (found == nullptr || !lasts) return found;
  make_room(slot + 1);
  slots_[slot] = found;
  filled_slots_.push_back(slot);
  return found;
}

bool TclFrame::note_if_absent(std::size_t slot) {
  if (find(slot) != nullptr) return false;
  if (slot >= is_absent_.size()) is_absent_.resize(slot + 1);
  is_absent_[slot] = 1;
  return true;
}

void TclFrame::note_late_variable(std::size_t slot, Variable& added) {
  make_room(slot + 1);
  slots_[slot] = &added;
  is_absent_[slot] = 0;
  late_slots_.push_back(slot);
  names_stamp = 0;
}

bool TclFrame::drop_late_variables() {
  if (scope.changes() != late_slots_.size()) forget_slots();
  for (const std::size_t slot : late_slots_) {
    slots_[slot] = &unknown_;
    is_absent_[slot] = 1;
  }
  late_slots_.clear();
  names_stamp = 0;
  return scope.return_to_settled();
}

Variable& TclFrame::undefined(std::size_t slot) { throw undefined_variable(script.name_in(slot)); }

Proc* InternalProcs::find(std::string_view name) const {
  const Entry* const entry = index_.find(all_, name, &Entry::name);
  return entry != nullptr ? entry->proc : nullptr;
}

Proc* TclFrame::find_internal(std::string_view called) const {
  Proc* const found = internals.find(called);
  return found != nullptr || enclosing == nullptr ? found : enclosing->find_internal(called);
}

std::string TclFrame::position() const {
  return line == nullptr ? file : fmt::format("{}:{}", file, line->statement.line);
}

std::string TclFrame::excerpt(const Error& error) const {
  if (command == nullptr)
    return line != nullptr ? excerpt_of(line->statement.text, error.offset()) : "";
  std::optional<std::size_t> offset = error.offset();
  if (offset) offset = command->shown_text(*this, *offset).size();
  return excerpt_of(command->shown_text(*this), offset);
}

std::string_view TclFrame::typed_command() const {
  return level == 0 && command != nullptr ? std::string_view(command->text) : "";
}

TclFrame& tcl_frame(Session& session) {
  auto* const frame = dynamic_cast<TclFrame*>(&session.frame());
  return frame != nullptr ? *frame : prompt_frame(session);
}

TclFrame& prompt_frame(Session& session) { return dynamic_cast<TclFrame&>(session.top_frame()); }

}  // namespace tae
