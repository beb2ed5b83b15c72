#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace tae::iraf {

/// IRAF's `printf`. Values arrive one at a time, and each fills a field `%w.dC` and brings the text
/// up to the next. A value is converted to suit its field.
class Formatter {
 public:
  enum class Type : std::uint8_t { character, short_integer, integer, real, double_real };

  explicit Formatter(std::string format);

  /// Nothing stands for INDEF.
  void add(std::optional<double> number, Type type);
  void add(std::string_view text);
  /// A complex number. Any field but `z` takes the real part.
  void add(double real, double imaginary);

  [[nodiscard]] bool is_complete() const { return at_ == format_.size() && !field_; }
  /// The text so far, which the caller may take away.
  std::string& output() { return output_; }

 private:
  struct Field {
    std::optional<int> width;
    std::optional<int> precision;
    bool is_left = false;
    char fill = ' ';
    char letter = 's';
    int radix = 10;
    std::string starred;  ///< Which of w, d, C and r (the radix) the next values give.
  };

  void advance();
  void read_field();
  std::optional<int> read_count(Field& field, char part);
  void take_star(int value);
  void put(std::string_view text);
  void pad_to(int count, char letter);
  void finish_field(std::string_view text);
  [[nodiscard]] std::string number_text(double number, Type type, double imaginary = 0) const;

  std::string format_;
  std::size_t at_ = 0;
  std::optional<Field> field_;
  std::string output_;
  int column_ = 1;
};

/// Reads the escape after a backslash, such as `n` or `033`, and removes it. Nothing if it is none.
std::optional<char> take_escape(std::string_view& text);

}  // namespace tae::iraf
