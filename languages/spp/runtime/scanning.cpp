// scan and its kin choose a line, and each call of garg reads one field of it.
#include "languages/spp/runtime/scanning.hpp"
#include "languages/spp/runtime/library/reading.hpp"

#include "globals/text.hpp"

namespace tae::spp::runtime {

namespace {

/// After a field that cannot be read, none is.
template <class Reader, class... Results>
bool scan_field(Reader reader, Results&&... results) {
  Scanning& scanning = process().scanning;
  if (scanning.has_stopped) return false;
  scanning.has_stopped = reader(scanning.line.data(), scanning.at, results...) <= 0;
  if (!scanning.has_stopped) ++scanning.count;
  return !scanning.has_stopped;
}

Int read_yes_or_no(const Char* text, Int& at, Bool& value) {
  const auto next = [&] { return lower(static_cast<char>(text[at - 1])); };
  while (next() == ' ' || next() == '\t') ++at;
  if (next() != 'y' && next() != 'n') return 0;
  value = next() == 'y' ? 1 : 0;
  while (is_name_start(next())) ++at;
  return 1;
}

Int read_rest(const Char* text, Int& at, Char* out, Int most) {
  for (; most > 0 && text[at - 1] != 0 && text[at - 1] != '\n'; --most) *out++ = text[at++ - 1];
  *out = 0;
  return 1;
}

Int scan_line_of(Int descriptor) {
  return guarded([&] {
    std::string line;
    if (!stream_at(descriptor)->read_line(line)) return end_of_file;
    if (line.ends_with("\r\n")) line.erase(line.size() - 2, 1);
    start_scan(line);
    return success;
  });
}

void rewind_scan() {
  Scanning& scanning = process().scanning;
  scanning = {std::move(scanning.line)};
}

}  // namespace

void start_scan(std::string_view line) {
  std::vector<Char>& chars = process().scanning.line;
  chars.resize(line.size() + 1);
  store(line, chars.data(), std::ssize(line));
  rewind_scan();
}

bool scan_boolean(Bool& value) { return scan_field(read_yes_or_no, value); }
bool scan_character(Char& value) { return scan_field(reading::character, value); }
bool scan_double(Double& value) { return scan_field(reading::any_real, value); }
bool scan_complex(Complex& value) { return scan_field(reading::any_complex, value); }

SPP_PROCEDURE(Int, scan) { return scan_line_of(std_in); }
SPP_PROCEDURE(Int, fscan, const Int& file) { return scan_line_of(file); }
SPP_PROCEDURE(void, sscan, const Char* text) { start_scan(text_of(text)); }
SPP_PROCEDURE(void, reset_scan) { rewind_scan(); }
SPP_PROCEDURE(Int, nscan) { return process().scanning.count; }

SPP_PROCEDURE(Int, clscan, const Char* name) {
  return guarded([&] {
    const std::optional<std::string> text = parameter_text(text_of(name));
    if (text) start_scan(*text + '\n');
    return text ? success : end_of_file;
  });
}

SPP_PROCEDURE(void, scanc, Char& value) {
  Scanning& scanning = process().scanning;
  value = scanning.line[static_cast<std::size_t>(scanning.at - 1)];
  if (value != 0) ++scanning.at;
}

SPP_PROCEDURE(void, gargb, Bool& value) { scan_boolean(value); }
SPP_PROCEDURE(void, gargc, Char& value) { scan_character(value); }
SPP_PROCEDURE(void, gargs, Short& value) { scan_number(value); }
SPP_PROCEDURE(void, gargi, Int& value) { scan_number(value); }
SPP_PROCEDURE(void, gargl, Int& value) { scan_number(value); }
SPP_PROCEDURE(void, gargr, Real& value) { scan_number(value); }
SPP_PROCEDURE(void, gargd, Double& value) { scan_number(value); }
SPP_PROCEDURE(void, gargx, Complex& value) { scan_complex(value); }
SPP_PROCEDURE(void, gargrad, Int& value, const Int& radix) {
  scan_field(reading::in_radix, value, radix);
}
SPP_PROCEDURE(void, gargstr, Char* out, const Int& most) { scan_field(read_rest, out, most); }

SPP_PROCEDURE(void, gargwrd, Char* out, const Int& most) {
  *out = 0;
  scan_field(reading::word, out, most);
}

SPP_PROCEDURE(void, gargtok, Int& token, Char* out, const Int& most) {
  scan_field([&](const Char* text, Int& at) {
    token = static_cast<Int>(reading::token(text, at, out, most));
    return 1;
  });
}

}  // namespace tae::spp::runtime
