// Tabs and blanks. `stops` holds YES for each column that is a tab stop.

#include "languages/spp/runtime/procedure.hpp"

namespace tae::spp::runtime {

SPP_PROCEDURE(void, gstrsettab, Int* stops, const Int& count, const Int& first, const Int& step) {
  for (Int column = 1; column <= count; ++column) {
    stops[column - 1] =
        column == first || (column > first && step > 0 && (column - first) % step == 0);
  }
}

SPP_PROCEDURE(Int, gstrdetab, const Char* line, Char* out, const Int& most, const Int* stops) {
  Int count = 0;
  for (; *line != 0 && count < most; ++line) {
    out[count++] = *line == '\t' ? Char{' '} : *line;
    while (*line == '\t' && count < most && stops[count] == 0) out[count++] = ' ';
  }
  out[count] = 0;
  return count;
}

SPP_PROCEDURE(Int, gstrentab, const Char* line, Char* out, const Int& most, const Int* stops) {
  std::string text;
  std::size_t blanks = 0;  // Since the last stop or character.
  for (Int column = 1; *line != 0 && std::ssize(text) < most; ++line, ++column) {
    if (*line != ' ') {
      text.append(blanks, ' ').push_back(static_cast<char>(*line));
      blanks = 0;
    } else if (column < most && stops[column] != 0) {
      text += '\t';
      blanks = 0;
    } else {
      ++blanks;
    }
  }
  return store(text.append(blanks, ' '), out, most);
}

}  // namespace tae::spp::runtime
