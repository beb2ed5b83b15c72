// Text set in columns.
#include "languages/spp/runtime/process.hpp"

namespace tae::spp::runtime {
namespace {

constexpr Int column_gap = 2;

/// The words run down each column in turn.
void write_table(Stream& out, std::span<const std::string> words, Int margin, Int width,
                 Int most_columns) {
  Int longest = 0;
  for (const std::string& word : words) longest = std::max(longest, std::ssize(word));
  Int columns = std::max<Int>(1, width / (longest + column_gap));
  if (most_columns > 0) columns = std::min(columns, most_columns);
  const Int rows = (std::ssize(words) + columns - 1) / columns;
  for (Int row = 0; row < rows; ++row) {
    std::string line(static_cast<std::size_t>(std::max<Int>(margin, 0)), ' ');
    for (Int index = row; index < std::ssize(words); index += rows) {
      const std::string& word = words[static_cast<std::size_t>(index)];
      line += word;
      if (index / rows + 1 < columns)
        line.append(static_cast<std::size_t>(width / columns - std::ssize(word)), ' ');
    }
    out.write(line + '\n');
  }
}

}  // namespace

SPP_PROCEDURE(void, strtbl, const Int& file, const Char* buffer, const Int* starts,
              const Int& count, const Int& first_column, const Int& last_column,
              const Int& most_chars, const Int& most_columns) {
  guarded([&] {
    std::vector<std::string> words;
    for (Int i = 0; i < count; ++i)
      words.push_back(text_of(buffer + starts[i] - 1)
                          .substr(0, most_chars > 0 ? static_cast<std::size_t>(most_chars)
                                                    : std::string::npos));
    write_table(*stream_at(file), words, first_column - 1, last_column - first_column + 1,
                most_columns);
  });
}

SPP_PROCEDURE(void, strdetab, const Char* line, Char* out, const Int& most, const Int& tab_size) {
  const auto size = static_cast<std::size_t>(std::clamp<Int>(tab_size, 1, std::max<Int>(most, 1)));
  std::string text;
  for (const char c : text_of(line))
    text.append(c == '\t' ? size - text.size() % size : 1, c == '\t' ? ' ' : c);
  store(text, out, most);
}

}  // namespace tae::spp::runtime
