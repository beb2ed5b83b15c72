#pragma once

#include <deque>
#include <string>
#include <unordered_map>
#include <unordered_set>
#include <vector>

#include "globals/keywords.hpp"
#include "tm/check/proc_text.hpp"

namespace tae::check {

/// The variables that one proc declares, and which of them it uses.
class Names {
 public:
  struct Entry {
    std::string name;
    const Step* step = nullptr;  ///< Null for one that every proc has.
    std::string subcommand;
    std::optional<Declaration> declaration;  ///< Nothing if it cannot be known.
    bool is_parameter = false;
    bool is_used = false;
    bool has_help = false;
  };

  /// Reads all of the proc's declarations, and reports their faults. An internal proc sees the
  /// variables of `outer`, and those of any other internal proc that calls it.
  Names(Session& session, const ProcText& proc, Report& report, Names* outer);

  void add_internal(Names& inner) { inner_.push_back(&inner); }

  /// Notes a use, and reports a name that cannot be in scope. Null unless its type is known.
  const Declaration* use(const Step& step, std::string_view name,
                         std::optional<std::size_t> offset);
  /// For a word that may or may not be meant as a variable.
  void mention(std::string_view word);
  void mention_all();
  [[nodiscard]] bool knows(std::string_view name) { return find(name) != nullptr; }

  [[nodiscard]] const std::deque<Entry>& entries() const { return entries_; }
  /// Nothing if they depend on values, other files or a subcommand.
  [[nodiscard]] std::optional<std::vector<Variable>> parameters() const;

 private:
  void read(const Step& step, bool in_body);
  void read_declaration(const Step& step, VariableClass variable_class, bool in_body);
  void refer_to_globals(const Step& step, bool in_body);
  void add(Entry entry, bool in_body);
  Entry* find_own(std::string_view name);
  Entry* find(std::string_view name);
  [[nodiscard]] bool may_hold(const std::string& name) const;
  void report_undeclared(const Step& step, std::string_view name,
                         std::optional<std::size_t> offset);

  Session& session_;
  Report& report_;
  Names* outer_;
  std::vector<Names*> inner_;
  std::deque<Entry> entries_;
  std::unordered_multimap<std::string, Entry*> index_;
  std::vector<Variable> parameters_;  // Those in force at the declaration being read.
  Keywords keywords_;
  std::string subcommand_;
  bool has_plain_parameters_ = true;
  bool has_loop_ = false;
  bool are_all_used_ = false;
  /// Whether RESTORE or `&` may have declared any name at all.
  bool is_open_ = false;
  std::unordered_set<std::string> hidden_words_;
  std::unordered_set<std::string> defined_globals_;
  std::unordered_set<std::string> reported_;
};

/// The runs of letters, digits, `_` and `$` in a text.
std::vector<std::string_view> words_in(std::string_view text);

}  // namespace tae::check
