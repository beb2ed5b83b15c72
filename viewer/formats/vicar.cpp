#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>
#include <cstring>
#include <map>

#include "globals/limits.hpp"
#include "viewer/formats/image.hpp"
#include "viewer/formats/vicar_label.hpp"

namespace tae::viewer {

namespace {

using Decoder = double (*)(const char*);

template <class Number, bool IsHighFirst>
double plain_number(const char* bytes) {
  std::array<char, sizeof(Number)> own{};
  std::memcpy(own.data(), bytes, own.size());
  if (IsHighFirst != (std::endian::native == std::endian::big)) std::ranges::reverse(own);
  return static_cast<double>(std::bit_cast<Number>(own));
}

/// VAX F and D: 16-bit words from the highest, with a sign, 8 bits of exponent, and a fraction
/// between a half and one.
template <int Words>
double vax_real(const char* bytes) {
  const auto word = [&](std::ptrdiff_t index) {
    return static_cast<unsigned>(plain_number<std::uint16_t, false>(bytes + 2 * index));
  };
  const auto exponent = static_cast<int>(word(0) >> 7U & 0xffU);
  const bool is_negative = word(0) >= 0x8000;
  if (exponent == 0) return is_negative ? NAN : 0;
  double fraction = ((word(0) & 0x7fU) | 0x80U) / 256.0;
  for (int i = 1; i < Words; ++i) fraction += std::ldexp(word(i), -8 - 16 * i);
  return std::ldexp(is_negative ? -fraction : fraction, exponent - 128);
}

struct PixelFormat {
  std::int64_t bytes = 1;
  Decoder decode = plain_number<std::uint8_t, false>;
  bool is_complex = false;
};

PixelFormat pixel_format(const VicarLabel& label) {
  const auto chosen = [&](const char* name, const char* otherwise,
                          const std::map<std::string, Decoder>& decoders, const char* allowed) {
    const auto found = decoders.find(label.word(name, otherwise));
    if (found == decoders.end())
      throw bad_image(
          fmt::format("its label has {}='{}'; allowed: {}", name, label.word(name, ""), allowed));
    return found->second;
  };
  const auto integer = [&]<class Number>(Number) {
    return chosen("INTFMT", "LOW",
                  {{"LOW", plain_number<Number, false>}, {"HIGH", plain_number<Number, true>}},
                  "LOW, HIGH");
  };
  const auto real = [&]<class Number>(Number) {
    return chosen("REALFMT", "VAX",
                  {{"VAX", vax_real<sizeof(Number) / 2>},
                   {"RIEEE", plain_number<Number, false>},
                   {"IEEE", plain_number<Number, true>}},
                  "IEEE, RIEEE, VAX");
  };
  const std::string name = label.word("FORMAT", "BYTE");
  if (name == "BYTE") return {};
  if (name == "HALF" || name == "WORD") return {2, integer(std::int16_t{})};
  if (name == "FULL" || name == "LONG") return {4, integer(std::int32_t{})};
  if (name == "REAL") return {4, real(float{})};
  if (name == "DOUB") return {8, real(double{})};
  if (name == "COMP" || name == "COMPLEX") return {8, real(float{}), true};
  throw bad_image(
      fmt::format("its label has FORMAT='{}'; allowed: BYTE, HALF, FULL, REAL, DOUB, COMP", name));
}

void refuse_other_kinds(const VicarLabel& label) {
  const std::string type = label.word("TYPE", "IMAGE");
  if (type == "TABULAR" || label.has_property("IBIS"))
    throw bad_image("it is an IBIS table, not an image; ibis-list prints it");
  if (type.starts_with("GRAPH"))
    throw bad_image("it is an IBIS table of coordinates, not an image");
  if (type.starts_with("PARM") || type == "PARAM")
    throw bad_image("it is a VICAR file of parameters, not an image");
  if (const std::string method = label.word("COMPRESS", "NONE"); method != "NONE")
    throw bad_image(
        fmt::format("its pixels are compressed ({}); VICAR's copy can expand them", method));
}

class VicarImage final : public Image {
 public:
  VicarImage(ImageFile file, std::int64_t start) : file_(std::move(file)) {
    start += add_label(start);
    refuse_other_kinds(label_);
    format = "vicar";
    pixel_ = pixel_format(label_);
    pixel_type = label_.word("FORMAT", "BYTE");
    width = label_.number("NS");
    height = label_.number("NL");
    bands = std::max<std::int64_t>(label_.number("NB", 1), 1);  // Old labels have 0, or none.
    has_colour = bands == 3;
    check_size(*this);
    const std::int64_t end = lay_out(start);
    if (label_.number("EOL", 0) != 0 && file_.bytes(end, 7) == "LBLSIZE") add_label(end);
    refuse_other_kinds(label_);
  }

  void read(std::int64_t band, std::int64_t line, std::int64_t sample,
            std::span<double> values) override {
    const auto most = static_cast<std::size_t>(std::max<std::int64_t>((1 << 20) / sample_step_, 1));
    while (!values.empty()) {
      const std::span<double> part = values.first(std::min(values.size(), most));
      const char* bytes = file_
                              .all_bytes(first_pixel_ + band * band_step_ + line * line_step_ +
                                             sample * sample_step_,
                                         (std::ssize(part) - 1) * sample_step_ + pixel_.bytes)
                              .data();
      for (std::int64_t at = 0; double& value : part) {
        value = pixel_.is_complex
                    ? std::hypot(pixel_.decode(bytes + at), pixel_.decode(bytes + at + 4))
                    : pixel_.decode(bytes + at);
        at += sample_step_;
      }
      sample += std::ssize(part);
      values = values.subspan(part.size());
    }
  }

  std::string label() override { return label_.text(); }

 private:
  /// Returns its size.
  std::int64_t add_label(std::int64_t start) {
    VicarLabel opening;
    opening.add(file_.bytes(start, 40));
    const std::int64_t size = opening.number("LBLSIZE");
    if (size > file_.size() - start || size > std::int64_t{limits::file_bytes})
      throw bad_image(
          fmt::format("it is cut short or damaged: its label claims {} bytes, of {} in all", size,
                      file_.size()));
    label_.add(file_.all_bytes(start, size));
    return size;
  }

  /// Returns where the pixels end.
  std::int64_t lay_out(std::int64_t start) {
    const std::string order = label_.word("ORG", "BSQ");
    if (order != "BSQ" && order != "BIL" && order != "BIP")
      throw bad_image(fmt::format("its label has ORG='{}'; allowed: BSQ, BIL, BIP", order));
    const std::int64_t prefix = label_.number("NBB", 0);
    const std::int64_t least = prefix + (order == "BIP" ? bands : width) * pixel_.bytes;
    const std::int64_t record = label_.number("RECSIZE", least);
    if (record < least)
      throw bad_image(
          fmt::format("its label has RECSIZE={}, but a record needs {} bytes", record, least));
    const std::int64_t records =
        height * (order == "BIP" ? width : bands) + label_.number("NLB", 0);
    if (records > (file_.size() - start) / record)
      throw bad_image(fmt::format(
          "it is cut short: its label needs {:.0f} bytes, and it has {}",
          static_cast<double>(start) + static_cast<double>(records) * static_cast<double>(record),
          file_.size()));
    first_pixel_ = start + label_.number("NLB", 0) * record + prefix;
    sample_step_ = order == "BIP" ? record : pixel_.bytes;
    line_step_ = record * (order == "BSQ" ? 1 : (order == "BIL" ? bands : width));
    band_step_ = order == "BIP" ? pixel_.bytes : record * (order == "BSQ" ? height : 1);
    return start + records * record;
  }

  ImageFile file_;
  VicarLabel label_;
  PixelFormat pixel_;
  std::int64_t first_pixel_ = 0;
  std::int64_t sample_step_ = 0;
  std::int64_t line_step_ = 0;
  std::int64_t band_step_ = 0;
};

}  // namespace

std::unique_ptr<Image> open_vicar(ImageFile file, std::int64_t start) {
  return std::make_unique<VicarImage>(std::move(file), start);
}

}  // namespace tae::viewer
