// printf and its kin. Each call of parg fills one field.
#include "languages/spp/runtime/process.hpp"

namespace tae::spp::runtime {
namespace {

using FieldType = iraf::Formatter::Type;

void deliver_text() {
  std::optional<Printing>& current = process().printing;
  // Taken away meanwhile, so that a failure ends the printing.
  Printing printing = std::move(*current);
  current.reset();
  std::string& text = printing.formatter.output();
  if (printing.stream) {
    printing.stream->write(text);
    text.clear();
  }
  if (!printing.formatter.is_complete()) {
    current = std::move(printing);
  } else if (!printing.stream) {
    put_text_parameter(printing.parameter, text);
  } else if (printing.closes_stream) {
    printing.stream->finish();
  }
}

void start_printing(Printing printing) {
  if (const auto& unfinished = process().printing) {
    if (unfinished->closes_stream) unfinished->stream->finish();
    stream_at(std_err)->write("Warning: A printf was given too few arguments\n");
  }
  process().printing = std::move(printing);
  deliver_text();
}

void print_to(Int descriptor, const Char* format) {
  guarded([&] { start_printing({iraf::Formatter(text_of(format)), stream_at(descriptor)}); });
}

template <class... Value>
void fill_field(const Value&... value) {
  if (!process().printing) return;
  guarded([&] {
    process().printing->formatter.add(value...);
    deliver_text();
  });
}

template <class T>
void fill_number(T value, FieldType type) {
  fill_field(value == indef<T> ? std::nullopt : std::optional(static_cast<double>(value)), type);
}

}  // namespace

SPP_PROCEDURE(void, printf, const Char* format) { print_to(std_out, format); }
SPP_PROCEDURE(void, eprintf, const Char* format) { print_to(std_err, format); }
SPP_PROCEDURE(void, fprintf, const Int& file, const Char* format) { print_to(file, format); }

SPP_PROCEDURE(void, sprintf, Char* out, const Int& most, const Char* format) {
  guarded([&] {
    start_printing({.formatter = iraf::Formatter(text_of(format)),
                    .stream = string_stream(out, most, write_only),
                    .closes_stream = true});
  });
}

SPP_PROCEDURE(void, clprintf, const Char* name, const Char* format) {
  guarded([&] { start_printing({iraf::Formatter(text_of(format)), nullptr, text_of(name)}); });
}

SPP_PROCEDURE(void, pargstr, const Char* text) { fill_field(text_of(text)); }
SPP_PROCEDURE(void, pargb, const Bool& value) {
  fill_field(std::string_view(value != 0 ? "yes" : "no"));
}
SPP_PROCEDURE(void, pargc, const Char& value) { fill_number(value, FieldType::character); }
SPP_PROCEDURE(void, pargs, const Short& value) { fill_number(value, FieldType::short_integer); }
SPP_PROCEDURE(void, pargi, const Int& value) { fill_number(value, FieldType::integer); }
SPP_PROCEDURE(void, pargl, const Int& value) { fill_number(value, FieldType::integer); }
SPP_PROCEDURE(void, pargr, const Real& value) { fill_number(value, FieldType::real); }
SPP_PROCEDURE(void, pargd, const Double& value) { fill_number(value, FieldType::double_real); }

SPP_PROCEDURE(void, pargx, const Real* parts) {
  if (parts[0] == indef<Real>) return fill_number(parts[0], FieldType::real);
  fill_field(double{parts[0]}, double{parts[1]});
}

}  // namespace tae::spp::runtime
