// A task's parameters: those of its command, and the others by asking the CL or the user.
#include "languages/common/number_text.hpp"
#include "languages/spp/runtime/scanning.hpp"

namespace tae::spp::runtime {

extern "C" Int strdic_(const Char* word, Char* out, const Int& most, const Char* dictionary);

namespace {

std::string_view last_name_part(std::string_view name) { return name.substr(name.rfind('.') + 1); }

void put_parameter(const std::string& name, const std::string& value,
                   const std::string& statement) {
  Process& state = process();
  stream_at(std_out)->flush();
  stream_at(cl_out)->write(name + statement + '\n');
  if (state.is_connected) {
    // The CL may convert the value, and a member of a pset has two names.
    std::erase_if(state.parameters, [&](const auto& known) {
      return last_name_part(known.first) == last_name_part(name);
    });
  } else {
    state.parameters[name] = value;
  }
}

void put_constant(const std::string& name, const std::string& text) {
  guarded([&] { put_parameter(name, text, " = " + text); });
}

std::string boolean_constant(Bool value) { return value != 0 ? "yes" : "no"; }

std::string character_constant(Char value) {
  if (value == '\'' || value == '\\') return {'\'', '\\', static_cast<char>(value), '\''};
  iraf::Formatter formatter("'%c'");
  formatter.add(value, iraf::Formatter::Type::character);
  return formatter.output();
}

template <class T>
std::string number_constant(T value) {
  constexpr int digits = 16;
  if (value == indef<T>) return "INDEF";
  if constexpr (std::is_integral_v<T>) return std::to_string(value);
  return iraf::real_text(static_cast<double>(value), 'g', digits, iraf::any_width);
}

std::string complex_constant(Complex value) {
  return '(' + number_constant(__real__ value) + ',' + number_constant(__imag__ value) + ')';
}

template <class T>
T converted(const std::string& name, const std::string& text, bool (*reader)(T&), Code code) {
  T value{};
  start_scan(text);
  if (!reader(value)) throw system_failure(code, name + '=' + text);
  return value;
}

template <class T>
T get_value(const std::string& name, bool (*reader)(T&), Code code) {
  return guarded([&] { return converted(name, required_parameter(name), reader, code); });
}

/// A value on the command line is a list of one.
std::optional<std::string> next_in_list(const std::string& name) {
  std::optional<std::string> text = parameter_text(name);
  if (const auto given = process().parameters.find(name); given != process().parameters.end())
    given->second = "EOF";
  return text;
}

template <class T>
Int get_next(const std::string& name, T& value, bool (*reader)(T&), Code code) {
  return guarded([&]() -> Int {
    const std::optional<std::string> text = next_in_list(name);
    if (text) value = converted(name, *text, reader, code);
    return text ? 1 : end_of_file;
  });
}

void get_text(const std::string& name, Char* out, Int most) {
  guarded([&] { store(required_parameter(name), out, most); });
}

void put_text(const std::string& name, const Char* text) {
  guarded([&] { put_text_parameter(name, text_of(text)); });
}

/// A pset's descriptor points to the start of its members' names.
std::string member_name(Pointer pset, const Char* name) {
  return object_at<std::string>(pset) + text_of(name);
}

}  // namespace

std::optional<std::string> parameter_text(const std::string& name) {
  const Process& state = process();
  std::string text;
  if (const auto given = state.parameters.find(name); given != state.parameters.end()) {
    text = given->second;
  } else {
    stream_at(std_out)->flush();
    stream_at(cl_out)->write(state.is_connected ? '=' + name + '\n' : name + ": ");
    stream_at(cl_out)->flush();
    if (!stream_at(cl_in)->read_line(text)) return std::nullopt;
    if (text.ends_with('\n')) text.pop_back();
    if (text.ends_with('\r')) text.pop_back();
  }
  if (text == "EOF") return std::nullopt;
  return text;
}

std::string required_parameter(const std::string& name) {
  std::optional<std::string> text = parameter_text(name);
  if (!text) throw system_failure(no_parameter, name);
  return std::move(*text);
}

std::string quoted_text(std::string_view text) {
  std::string quoted = "\"";
  for (const char c : text) {
    if (c == '"' || c == '\\' || c == '\n') quoted += '\\';
    quoted += c == '\n' ? 'n' : c;
  }
  return quoted + '"';
}

void put_text_parameter(const std::string& name, const std::string& text) {
  put_parameter(name, text, '=' + quoted_text(text));
}

#define SPP_PARAMETER_PROCEDURES(letter, Type, reader, code, constant)                             \
  SPP_PROCEDURE(Type, clget##letter, const Char* name) {                                           \
    return get_value<Type>(text_of(name), reader, code);                                           \
  }                                                                                                \
  SPP_PROCEDURE(Type, clgpset##letter, const Pointer& pset, const Char* name) {                    \
    return get_value<Type>(member_name(pset, name), reader, code);                                 \
  }                                                                                                \
  SPP_PROCEDURE(Int, clglp##letter, const Char* name, std::add_lvalue_reference_t<Type> value) {   \
    return get_next<Type>(text_of(name), value, reader, code);                                     \
  }                                                                                                \
  SPP_PROCEDURE(void, clput##letter, const Char* name, const Type& value) {                        \
    put_constant(text_of(name), constant(value));                                                  \
  }                                                                                                \
  SPP_PROCEDURE(void, clppset##letter, const Pointer& pset, const Char* name, const Type& value) { \
    put_constant(member_name(pset, name), constant(value));                                        \
  }

SPP_PARAMETER_PROCEDURES(b, Bool, scan_boolean, not_a_boolean, boolean_constant)
SPP_PARAMETER_PROCEDURES(c, Char, scan_character, not_a_character, character_constant)
SPP_PARAMETER_PROCEDURES(s, Short, scan_number, not_a_number, number_constant)
SPP_PARAMETER_PROCEDURES(i, Int, scan_number, not_a_number, number_constant)
SPP_PARAMETER_PROCEDURES(l, Int, scan_number, not_a_number, number_constant)
SPP_PARAMETER_PROCEDURES(r, Real, scan_number, not_a_number, number_constant)
SPP_PARAMETER_PROCEDURES(d, Double, scan_number, not_a_number, number_constant)
SPP_PARAMETER_PROCEDURES(x, Complex, scan_complex, not_a_number, complex_constant)

SPP_PROCEDURE(void, clgstr, const Char* name, Char* out, const Int& most) {
  get_text(text_of(name), out, most);
}

SPP_PROCEDURE(void, clpstr, const Char* name, const Char* text) { put_text(text_of(name), text); }

SPP_PROCEDURE(Int, clglstr, const Char* name, Char* out, const Int& most) {
  return guarded([&] {
    const std::optional<std::string> text = next_in_list(text_of(name));
    return text ? store(*text, out, most) : end_of_file;
  });
}

SPP_PROCEDURE(Int, clgwrd, const Char* name, Char* out, const Int& most, const Char* dictionary) {
  return guarded([&] {
    const std::string word = required_parameter(text_of(name));
    start_scan(word);
    const Int index = strdic_(process().scanning.line.data(), out, most, dictionary);
    if (index > 0) return index;
    throw system_failure(not_a_keyword,
                         text_of(name) + '=' + word + "; allowed: " + text_of(dictionary));
  });
}

SPP_PROCEDURE(Pointer, clopset, const Char* name) {
  return handle_of(std::make_unique<std::string>(*name == 0 ? "" : text_of(name) + '.'));
}

SPP_PROCEDURE(void, clcpset, const Pointer& pset) { close_handle<std::string>(pset); }

SPP_PROCEDURE(void, clgpset, const Pointer& pset, const Char* name, Char* out, const Int& most) {
  get_text(member_name(pset, name), out, most);
}

SPP_PROCEDURE(void, clgpseta, const Pointer& pset, const Char* name, Char* out, const Int& most) {
  get_text(member_name(pset, name), out, most);
}

SPP_PROCEDURE(void, clppset, const Pointer& pset, const Char* name, const Char* text) {
  put_text(member_name(pset, name), text);
}

SPP_PROCEDURE(void, clppseta, const Pointer& pset, const Char* name, const Char* text) {
  put_text(member_name(pset, name), text);
}

}  // namespace tae::spp::runtime
