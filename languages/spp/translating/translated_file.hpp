#pragma once

#include <cstdint>
#include <map>
#include <memory>
#include <set>
#include <string>
#include <unordered_map>

#include "languages/spp/translating/value.hpp"
#include "languages/spp/translation.hpp"
#include "languages/spp/unit.hpp"

namespace tae::spp {

/// What the files of one program share.
struct Program {
  const Options& options;
  std::vector<Diagnostic> faults;
  std::unordered_map<std::string, Signature> procedures;  ///< And entries, by `link_name`.
  std::map<std::string, Diagnostic> faults_if_absent;
  std::int64_t static_bytes = 0;
  /// A file could not be read whole, so a procedure that seems missing may be there.
  bool has_gaps = false;

  /// The name of a procedure or common block as the linker sees it, without the final underscore.
  [[nodiscard]] std::string link_name(std::string_view name) const;
  /// Whether the result goes to an address ahead of the arguments, as in IRAF's libraries.
  [[nodiscard]] bool returns_by_address(Type result) const {
    return options.iraf && result == Type::complex;
  }
  /// One of the program's own, else one of the runtime's, else null.
  [[nodiscard]] const Signature* signature_of(const std::string& name) const;
};

/// One file on its way to C.
class TranslatedFile {
 public:
  TranslatedFile(Program& owner, const std::string& path);

  Program& program() { return program_; }
  [[nodiscard]] const std::vector<Syntax>& parts() const { return unit_->parts(); }
  /// An include or a macro failed, so that checking the rest would raise false alarms.
  [[nodiscard]] bool is_unsound() const { return is_unsound_; }

  /// Gives a faulty value, for the convenience of expressions.
  Value error(const Syntax& node, std::string key, std::string text);
  void warn(const Syntax& node, std::string text);
  /// A call that does not fit: an error unless the user is permissive, or builds as IRAF does.
  void misfit(const Syntax& node, std::string text);
  /// `"file:line"`, as C.
  [[nodiscard]] std::string place_literal(const Syntax& node) const;

  /// The C for a procedure with that result. Reports it, once, if nothing defines it.
  std::string procedure_named(const Syntax& name, Type result);
  /// Makes sure that the common block has that many bytes, and gives its symbol.
  std::string common_block(const std::string& name, std::int64_t bytes);

  /// Adds a line of C, which comes from the line of `node` if one is given.
  void write(int depth, std::string_view line, const Syntax* node = nullptr);
  /// Takes back what was written since `written()` gave `mark`, so that it may be put elsewhere.
  [[nodiscard]] std::size_t written() const { return c_.size(); }
  std::string take_since(std::size_t mark);
  void put_back(std::string_view text);
  /// All of it, after the declarations that it needs.
  [[nodiscard]] std::string finished() const;

 private:
  void report(const Syntax& node, Diagnostic::Severity severity, std::string key, std::string text);

  Program& program_;
  std::unique_ptr<Unit> unit_;
  std::map<std::string, Type> used_procedures_;
  std::map<std::string, std::int64_t> commons_;
  bool is_unsound_ = false;
  std::string c_;
  Place next_place_;  // Where the C compiler will take the next line to be.
};

}  // namespace tae::spp
