#pragma once

#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "globals/error.hpp"
#include "globals/value.hpp"

namespace tae {

/// What an application program sees of the monitor that started it, under either protocol.
///
///     int main() {
///       return tae::run([](tae::Program& program) {
///         program.set("square", program.get<int>("n") * program.get<int>("n"));
///       });
///     }
///
/// Values are `int`, `double` or `std::string`. Names ignore case, and `a.b` is qualifier `b` of
/// `a`. Every fault is thrown as an Error.
class Program {
 public:
  Program(const Program&) = delete;
  Program& operator=(const Program&) = delete;
  ~Program();

  /// The one value of a parameter, local or global.
  template <class T>
  [[nodiscard]] T get(std::string_view name) const {
    return std::get<T>(values(name, type_for<T>(), Count::one).front());
  }
  /// The same, or nothing if it is null.
  template <class T>
  [[nodiscard]] std::optional<T> get_optional(std::string_view name) const {
    const auto held = values(name, type_for<T>(), Count::at_most_one);
    return held.empty() ? std::nullopt : std::optional(std::get<T>(held.front()));
  }
  /// All its values; none if it is null.
  template <class T>
  [[nodiscard]] std::vector<T> get_all(std::string_view name) const {
    std::vector<T> all;
    for (const Scalar& element : values(name, type_for<T>(), Count::any))
      all.push_back(std::get<T>(element));
    return all;
  }
  /// A file name, with `~` and `$VAR` expanded.
  [[nodiscard]] std::string get_path(std::string_view name) const;
  /// Whether a keyword or string holds `word`, in any letter case.
  [[nodiscard]] bool is(std::string_view name, std::string_view word) const;
  /// Whether the user gave the parameter rather than leaving its default.
  [[nodiscard]] bool was_given(std::string_view name) const;

  /// Assigns to a NAME parameter or a global. The monitor ends the program if the value does not
  /// fit.
  void set(std::string_view name, Scalar value) { assign(name, Value(std::move(value))); }
  template <class T>
  void set(std::string_view name, const std::vector<T>& list) {
    assign(name, Value(std::vector<Scalar>(list.begin(), list.end())));
  }

  /// Writes results to standard output, or to the file of a STDOUT qualifier.
  void print(std::string_view text);
  /// The width of the terminal that `print` writes to; nothing if it is not one.
  [[nodiscard]] std::optional<int> terminal_columns() const;
  /// Has the monitor show and log a message. A key looks like "PGM-CLIPPED", and may be empty.
  void message(std::string_view key, std::string_view text);

  /// Has the monitor run a TCL command among this program's variables, and returns its `$SFI`.
  /// Not under PROTOCOL=JSON.
  int command(std::string_view line);
  /// Sets the `$SFI` and `$SKEY` that the program ends with, which are otherwise 1 and empty.
  void set_status(int sfi, std::string key = {});

 private:
  enum class Count : char { one, at_most_one, any };
  struct State;
  friend int run(void (*body)(Program&));

  explicit Program(std::unique_ptr<State> state);

  template <class T>
  static Type type_for() {
    return type_of(Scalar(std::in_place_type<T>));
  }
  [[nodiscard]] std::vector<Scalar> values(std::string_view name, Type type, Count count) const;
  void assign(std::string_view name, const Value& value);
  void fail(const Error& fault);
  int finish();

  std::unique_ptr<State> state_;
};

/// Receives the parameters, calls `body`, reports the status, and gives the exit code for `main`.
/// An exception from `body` becomes a message and a failed status, under its key if it is an Error.
/// A program that was started from the shell first hands itself to `tae run`.
int run(void (*body)(Program&));

}  // namespace tae
