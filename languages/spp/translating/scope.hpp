#pragma once

#include <deque>
#include <string>
#include <unordered_map>
#include <unordered_set>
#include <vector>

#include "globals/text.hpp"
#include "languages/spp/translating/translated_file.hpp"

namespace tae::spp {

struct Symbol {
  std::string name;  ///< In lower case.
  const Syntax* declared_at = nullptr;
  Type type = Type::any;
  std::span<const Syntax> dimensions;
  const Syntax* text = nullptr;  ///< Of a `string`.
  const Syntax* common = nullptr;
  bool is_parameter = false;
  bool is_extern = false;
  bool is_called = false;
  bool is_assigned = false;
  bool is_procedure = false;
  bool is_used = false;

  // Worked out when the procedure is translated.
  std::string c;
  std::vector<Value> extents;
  std::vector<std::string> adjustments;  ///< Fix, on entry, the extents that are not constant.
  std::vector<std::string> initial_values;

  [[nodiscard]] bool is_array() const { return !dimensions.empty() || text != nullptr; }
  /// Of an array with constant extents; 1 for a scalar.
  [[nodiscard]] std::int64_t count() const;
};

/// The procedure itself, or one of its entries.
struct EntryPoint {
  const Syntax* name = nullptr;
  std::vector<Symbol*> parameters;
};

/// The names that one procedure declares.
class Scope {
 public:
  Scope(TranslatedFile& file, const Syntax& procedure);
  Scope(const Scope&) = delete;
  Scope& operator=(const Scope&) = delete;
  ~Scope() = default;

  TranslatedFile& file() { return file_; }
  [[nodiscard]] const Syntax& syntax() const { return procedure_; }
  [[nodiscard]] Type result() const { return result_; }
  [[nodiscard]] const std::vector<EntryPoint>& entries() const { return entries_; }
  std::deque<Symbol>& symbols() { return symbols_; }

  /// Null if there is none. With IRAF, any name that is shortened alike will do.
  Symbol* find(std::string_view name);
  /// Reports a name once, and not at all if a syntax error may have hidden its declaration.
  Value undeclared(const Syntax& name, std::string_view advice = "");
  [[nodiscard]] bool is_entry(std::string_view name) const {
    return entry_names_.contains(lower(name));
  }
  [[nodiscard]] bool checks_errors_of(const std::string& name) const {
    return checked_.contains(file_.program().link_name(name));
  }
  [[nodiscard]] Signature signature_of(const EntryPoint& entry) const;

 private:
  Symbol& symbol(const Syntax& name);
  void add_entry(const Syntax& name, const Syntax& parameters);
  void declare(const Syntax& declaration);
  Symbol& declare_one(const Syntax& declarator);
  void survey(const Syntax& node);

  TranslatedFile& file_;
  const Syntax& procedure_;
  Type result_;
  bool has_gaps_ = false;
  std::vector<EntryPoint> entries_;
  std::deque<Symbol> symbols_;
  std::unordered_map<std::string, Symbol*> by_name_;
  std::unordered_map<std::string, Symbol*> by_link_name_;
  std::unordered_set<std::string> entry_names_;
  std::unordered_set<std::string> checked_;  // By `link_name`.
  std::unordered_set<std::string> reported_;
};

}  // namespace tae::spp
