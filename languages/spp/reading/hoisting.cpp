#include "languages/spp/reading/hoisting.hpp"

#include <algorithm>
#include <iterator>
#include <string_view>
#include <utility>

namespace tae::spp {
namespace {

/// Counting from 0, and without blanks. Empty if the line is shorter.
std::string_view word_at(const std::vector<Token>& line, int position) {
  for (const Token& token : line) {
    if (token.sort != Token::Sort::blank && position-- == 0) return token.text;
  }
  return {};
}

bool is_definition(const std::vector<Token>& line) { return word_at(line, 0) == "define"; }

bool is_end(const std::vector<Token>& line) {
  return word_at(line, 0) == "end" && word_at(line, 1) == "\n";
}

bool is_header(const std::vector<Token>& line) {
  return !is_definition(line) &&
         (word_at(line, 0) == "procedure" || word_at(line, 1) == "procedure");
}

}  // namespace

Token HoistingReader::next() {
  if (ready_.empty()) read_ahead();
  Token token = std::move(ready_.front());
  ready_.pop_front();
  return token;
}

/// With its end. `define (NAME, text)` goes on until its bracket closes.
std::vector<Token> HoistingReader::read_line() {
  std::vector<Token> line;
  int open_brackets = 0;
  while (true) {
    const Token& token = line.emplace_back(reader_.next());
    open_brackets += (token.opens() ? 1 : 0) - (token.closes() ? 1 : 0);
    if (token.sort == Token::Sort::end) return line;
    if (token.ends_line() &&
        (open_brackets <= 0 || !is_definition(line) || word_at(line, 1) != "("))
      return line;
  }
}

void HoistingReader::read_ahead() {
  std::vector<Token> line = read_line();
  std::vector<Token> procedure;
  if (is_header(line)) {
    while (line.back().sort != Token::Sort::end && !is_end(line)) {
      if (is_definition(line)) {
        std::ranges::move(line, std::back_inserter(ready_));
      } else {
        std::ranges::move(line, std::back_inserter(procedure));
      }
      line = read_line();
    }
  }
  std::ranges::move(procedure, std::back_inserter(ready_));
  std::ranges::move(line, std::back_inserter(ready_));
}

}  // namespace tae::spp
