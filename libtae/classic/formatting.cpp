// The calls that show variables as command text.
#include <algorithm>
#include <cstring>
#include <string>

#include "libtae/classic/caller_block.hpp"
#include "libtae/classic/records.hpp"

namespace tae::classic {
namespace {

/// m_fpval's result when it had to shorten a value.
constexpr CODE shortened_value = 54;

// Where p_forp has got to: a variable, and the index of a value or -1 for its name.
constexpr std::size_t next_variable = offsetof(PARBLK, ctxptr);
constexpr std::size_t next_index = offsetof(PARBLK, extra1);

int last_index(const VARIABLE& variable) { return std::max(variable.v_count - 1, 0); }

std::string element_text(const VARIABLE& variable, int index) {
  if (variable.v_count <= 0) return variable.v_count == 0 ? "--" : "";
  const std::string opening = index == 0 && variable.v_count > 1 ? "(" : "";
  if (variable.v_type == V_INTEGER) return opening + display_text(IVAL(variable, index));
  if (variable.v_type == V_REAL) return opening + display_text(RVAL(variable, index));
  return opening + display_text(std::string(SVAL(variable, index)));
}

std::string_view punctuation_after(const VARIABLE& variable, int index) {
  if (index < last_index(variable)) return ",";
  return variable.v_count > 1 ? "), " : ", ";
}

bool append_if_room(TEXT* line, const std::string& text, int width) {
  if (std::ssize(std::string_view(line)) + std::ssize(text) >= width) return false;
  std::strcat(line, text.c_str());
  return true;
}

CODE append_value(const VARIABLE& variable, int index, TEXT* line, int width, int long_width) {
  const std::string element = element_text(variable, index);
  const std::string punctuation(punctuation_after(variable, index));
  if (std::ssize(element) + std::ssize(punctuation) >= width) width = long_width;
  if (append_if_room(line, element + punctuation, width)) return SUCCESS;
  const std::string ending = "...\"" + punctuation;
  const std::ptrdiff_t kept = width - 1 - std::ssize(ending);
  if (*line != EOS || kept <= 0) return FAIL;
  append_if_room(line, element.substr(0, static_cast<std::size_t>(kept)) + ending, width);
  return shortened_value;
}

/// Adds names and values until one does not fit, and moves the position past those that did.
CODE fill_line(VARIABLE*& variable, int& index, TEXT* line, int width) {
  while (variable != nullptr) {
    const CODE code =
        index < 0
            ? static_cast<CODE>(append_if_room(line, std::string(variable->v_name) + '=', width))
            : append_value(*variable, index, line, width, width);
    // What cannot fit even on an empty line is passed over, or the listing would never end.
    if (code == FAIL && *line != EOS) {
      std::strcat(line, "+");
      return SUCCESS;
    }
    if (++index > last_index(*variable)) {
      variable = variable->v_link;
      index = -1;
    }
    if (code != SUCCESS) return FP_NULL;
  }
  line[std::strlen(line) - std::strlen(", ")] = EOS;
  return SUCCESS;
}

}  // namespace

extern "C" {

CODE m_fpval(VARIABLE* variable, COUNT index, TEXT* line, COUNT width, COUNT long_width) {
  CODE code = FAIL;
  if (index >= 0 && index <= last_index(*variable))
    guarded(P_CONT, [&] { code = append_value(*variable, index, line, width, long_width); });
  return code;
}

void p_inifor(PARBLK* block) {
  CallerBlock view(block);
  view.write(next_variable, view.first());
  view.write(next_index, -1);
}

CODE p_forp(PARBLK* block, TEXT* line, COUNT width) {
  CallerBlock view(block);
  auto* variable = view.read<VARIABLE*>(next_variable);
  int index = view.read<int>(next_index);
  if (variable == nullptr) return FP_EOP;
  *line = EOS;
  CODE code = FAIL;
  guarded(view.mode(), [&] { code = fill_line(variable, index, line, width); });
  view.write(next_variable, variable);
  view.write(next_index, index);
  return code;
}
}

}  // namespace tae::classic
