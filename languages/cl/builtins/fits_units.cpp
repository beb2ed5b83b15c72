#include "languages/cl/builtins/fits_units.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <fstream>
#include <map>
#include <string_view>

#include "globals/number.hpp"
#include "globals/text.hpp"
#include "system/file.hpp"
#include "system/watcher.hpp"

namespace tae::cl {
namespace {

constexpr int fits_block_bytes = 2880;
constexpr int most_fits_axes = 999;

class FitsHeader {
 public:
  /// Reads up to the END card; false if there is no whole header here.
  bool read(std::istream& file) {
    constexpr std::size_t keyword_bytes = 8;
    constexpr std::size_t card_bytes = 80;
    for (std::array<char, card_bytes> bytes{}; file.read(bytes.data(), bytes.size());) {
      const std::string_view card(bytes.data(), bytes.size());
      const std::string keyword(trim(card.substr(0, keyword_bytes)));
      if (values_.empty() && keyword != "SIMPLE" && keyword != "XTENSION") return false;
      if (keyword == "END") return true;
      const std::string_view value = trim(card.substr(keyword_bytes + 1));
      values_.try_emplace(keyword,
                          trim(value.starts_with('\'') ? value.substr(1, value.find('\'', 1) - 1)
                                                       : value.substr(0, value.find('/'))));
    }
    return false;
  }

  [[nodiscard]] std::string text(const std::string& keyword) const {
    const auto found = values_.find(keyword);
    return found != values_.end() ? found->second : "";
  }

  [[nodiscard]] std::optional<int> number(const std::string& keyword) const {
    return parse_integer(text(keyword));
  }

  [[nodiscard]] int axes() const {
    return std::clamp(number("NAXIS").value_or(0), 0, most_fits_axes);
  }

  /// A real, since the product of a damaged header's numbers fits no integer.
  [[nodiscard]] double data_bytes() const {
    constexpr double byte_bits = 8;
    double elements = axes() > 0 ? 1 : 0;
    for (int axis = 1; axis <= axes(); ++axis)
      elements *= number("NAXIS" + std::to_string(axis)).value_or(0);
    return std::abs(number("BITPIX").value_or(0) / byte_bits * number("GCOUNT").value_or(1) *
                    (number("PCOUNT").value_or(0) + elements));
  }

 private:
  std::map<std::string, std::string> values_;
};

double in_whole_blocks(double bytes) {
  return std::ceil(bytes / fits_block_bytes) * fits_block_bytes;
}

}  // namespace

std::optional<FitsUnit> find_fits_unit(const std::string& path,
                                       const std::function<bool(const FitsUnit&)>& is_wanted) {
  const auto stamp = sys::stamp_of(path);
  if (!stamp) return std::nullopt;
  sys::note_use(sys::Use::read, path);
  std::ifstream file(path, std::ios::binary);
  for (int index = 0;; ++index) {
    FitsHeader header;
    if (!header.read(file)) return std::nullopt;
    FitsUnit unit{.index = index,
                  .name = header.text("EXTNAME"),
                  .version = header.number("EXTVER"),
                  .axes = header.axes(),
                  .is_table = header.text("XTENSION").ends_with("TABLE"),
                  .may_be_extended = header.text("EXTEND") == "T"};
    if (is_wanted(unit)) return unit;
    const double next =
        in_whole_blocks(static_cast<double>(file.tellg())) + in_whole_blocks(header.data_bytes());
    if (!std::isfinite(next) || next >= static_cast<double>(stamp->size)) return std::nullopt;
    file.seekg(static_cast<std::streamoff>(next));
  }
}

}  // namespace tae::cl
