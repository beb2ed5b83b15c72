#pragma once

#include <cstdint>

#include "languages/spp/reading/sources.hpp"

namespace tae::spp {

struct Token {
  enum class Sort : std::uint8_t {
    end,
    line_end,
    blank,
    name,
    constant,
    parameter,  ///< `$1` to `$9`.
    include,    ///< The file's name, after its `<` or `"`.
    other,
  };

  Sort sort = Sort::end;
  std::string text;
  Origin origin;

  [[nodiscard]] bool opens() const { return text == "(" || text == "["; }
  [[nodiscard]] bool closes() const { return text == ")" || text == "]"; }
  [[nodiscard]] bool ends_line() const { return sort == Sort::line_end || sort == Sort::end; }
};

/// Cuts a file into tokens. It drops comments and help blocks, and gives each constant and operator
/// the one spelling that the grammar knows.
class Lexer {
 public:
  Lexer(const SourceFile& file, std::vector<Diagnostic>& faults) : file_(&file), faults_(&faults) {}

  Token next();
  [[nodiscard]] const SourceFile& file() const { return *file_; }

 private:
  [[nodiscard]] std::string_view rest() const {
    return std::string_view(file_->text).substr(offset_);
  }
  [[nodiscard]] std::string_view rest_of_line() const {
    return rest().substr(0, rest().find('\n'));
  }
  [[nodiscard]] bool starts_line() const {
    return offset_ == 0 || file_->text[offset_ - 1] == '\n';
  }

  Token take(Token::Sort sort, std::size_t length);
  Token take_as(Token::Sort sort, std::size_t length, std::string_view text);
  Token refuse(std::size_t length, std::string why);

  Token scan();
  Token help_block();
  Token word();
  Token number();
  Token string();
  Token character();
  Token punctuation();

  const SourceFile* file_;
  std::vector<Diagnostic>* faults_;
  std::size_t offset_ = 0;
  std::string first_word_;  ///< The first token of this line, once that has been read.
};

}  // namespace tae::spp
