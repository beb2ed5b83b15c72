#include "tm/completion/proc_name.hpp"

#include "globals/text.hpp"
#include "tm/tcl/intrinsic.hpp"

namespace tae {

ProcName proc_name_in(Session& session, const std::string& word) {
  auto dash = word.rfind('-');
  // The subcommand of a tool may have hyphens too.
  for (auto earlier = dash; earlier != std::string::npos && earlier > folder_of(word).size();
       earlier = word.rfind('-', earlier - 1)) {
    if (session.library().find(word.substr(0, earlier)) == nullptr) continue;
    dash = earlier;
    break;
  }
  if (dash == std::string::npos || dash < folder_of(word).size() ||
      session.library().find(word) != nullptr) {
    return {word, ""};
  }
  std::string name = word.substr(0, dash);
  const auto is_named = [&](const Intrinsic* form) { return is_spelling_of(name, form->name); };
  if (session.library().find(name) == nullptr &&
      std::ranges::none_of(intrinsics_of(session).all(), is_named)) {
    return {word, ""};  // So that the message is about what the user wrote.
  }
  return {std::move(name), word.substr(dash + 1)};
}

}  // namespace tae
