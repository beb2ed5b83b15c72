#include "languages/spp/unit.hpp"

#include <algorithm>
#include <system_error>
#include <tuple>

#include "globals/limits.hpp"
#include "languages/spp/reading/macros.hpp"
#include "languages/spp/reading/parser.hpp"
#include "pdf-parser/decoding.hpp"
#include "system/file.hpp"

namespace tae::spp {
namespace {

class ParsedUnit : public Unit {
 public:
  void read(const std::string& path, std::span<const std::string> include_folders,
            std::vector<Diagnostic>& faults, const InstalledIraf* iraf) {
    const SourceFile& file =
        expansion_.add_file(path, decode_text(sys::read_file(path, limits::text_bytes)));
    IncludingReader reader(file, include_folders, iraf, expansion_, faults);
    expand_macros(reader, expansion_, faults);
    std::vector<Error> errors;
    parts_ = parse_parts(expansion_.text(), errors);
    for (const Error& error : errors)
      faults.push_back(expansion_.origin_of(*error.offset()).fault(error.key(), error.text()));
  }

  [[nodiscard]] const std::vector<Syntax>& parts() const override { return parts_; }

  [[nodiscard]] Place place_of(const Syntax& node) const override {
    return expansion_
        .origin_of(static_cast<std::size_t>(node.text.data() - expansion_.text().data()))
        .place();
  }

 private:
  Expansion expansion_;
  std::vector<Syntax> parts_;
};

}  // namespace

std::unique_ptr<Unit> read_unit(const std::string& path,
                                std::span<const std::string> include_folders,
                                std::vector<Diagnostic>& faults, const InstalledIraf* iraf) {
  auto unit = std::make_unique<ParsedUnit>();
  std::vector<Diagnostic> found;
  try {
    unit->read(path, include_folders, found, iraf);
  } catch (const std::system_error& error) {
    found.push_back({.file = path, .key = "SPP-INCLUDE", .text = error.what()});
  }
  std::ranges::sort(found, {}, [](const Diagnostic& fault) {
    return std::tie(fault.file, fault.line, fault.column, fault.text);
  });
  faults.insert(faults.end(), found.begin(), found.end());
  return unit;
}

}  // namespace tae::spp
