#include "tm/tcl/script.hpp"

#include <utility>

#include "globals/text.hpp"
#include "tm/session/file_names.hpp"

namespace tae {

Script::Script(std::string path, std::string text)
    : ProcFile(std::move(path), std::move(text)), reader_(this->text()) {}

Line* Script::read_up_to(std::size_t index) {
  while (lines_.size() <= index) {
    auto statement = reader_.next();
    if (!statement) return nullptr;
    lines_.push_back(std::make_unique<Line>(Line{.statement = std::move(*statement)}));
  }
  return lines_[index].get();
}

void Script::refresh(Line& line, std::uint64_t generation) {
  Line stale = std::exchange(line, {.statement = line.statement, .generation = generation});
  if (users() < 2 || (!stale.command && !stale.pattern)) return;
  retired_.push_back(std::move(stale));
  has_leftovers = true;
}

void Script::set_shortcut(std::size_t index, std::uint64_t generation,
                          std::unique_ptr<Shortcut> shortcut) {
  if (shortcuts(generation) == nullptr) {
    if (users() > 1) retired_graphs_.push_back(std::move(graph_));
    has_leftovers = true;
    handler = {};
    graph_ = std::make_unique<ShortcutGraph>(*this, generation);
  }
  graph_->set(index, std::move(shortcut));
}

void Script::end_use() {
  retired_.clear();
  retired_graphs_.clear();
  has_leftovers = false;
}

Proc& Script::proc(std::string_view called) {
  const std::string_view stem = file_stem(path());
  return internal_proc(
      0, std::string(equal_folded(file_stem(called), stem) ? file_stem(called) : stem));
}

Proc& Script::internal_proc(std::size_t first_line, const std::string& name) {
  return procs_.try_emplace({first_line, name}, *this, first_line, name).first->second;
}

std::size_t Script::slot_for(const std::string& name) {
  const auto [entry, added] = slots_.try_emplace(upper(name), names_.size());
  if (added) names_.push_back(name);
  return entry->second;
}

}  // namespace tae
