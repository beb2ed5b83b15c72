#include "languages/spp/translating/translated_file.hpp"

#include <fmt/core.h>

#include "globals/text.hpp"

namespace tae::spp {
namespace {

constexpr std::string_view runtime_interface =
#include "interface.h.inc"
    ;
constexpr std::string_view prelude =
#include "prelude.c.in.inc"
    ;
constexpr std::string_view own_runtime =
#include "own_runtime.c.in.inc"
    ;
constexpr std::string_view iraf_runtime =
#include "iraf_runtime.c.in.inc"
    ;

std::string absence_of(const std::string& name, const Program& program) {
  std::vector<std::string> names;
  if (deserves_suggestion(program.faults.size())) {
    names = library_names();
    for (const auto& [own, signature] : program.procedures) names.push_back(own);
  }
  const std::string similar = suggestion(name, names);
  return fmt::format(
      "the procedure {} is neither in these files nor in the part of IRAF's library that tae has{}",
      name, similar.empty() ? "; --iraf links with all of it" : similar);
}

}  // namespace

std::string Program::link_name(std::string_view name) const {
  return options.iraf ? options.iraf->short_name(name) : lower(name);
}

const Signature* Program::signature_of(const std::string& name) const {
  const std::string linked = link_name(name);
  if (const auto own = procedures.find(linked); own != procedures.end()) return &own->second;
  const bool is_replaced =
      options.is_defined_elsewhere && options.is_defined_elsewhere(linked + '_');
  return is_replaced ? nullptr : library_procedure(name);
}

TranslatedFile::TranslatedFile(Program& owner, const std::string& path) : program_(owner) {
  const std::size_t earlier = owner.faults.size();
  const auto& iraf = owner.options.iraf;
  unit_ = read_unit(path, owner.options.include_folders, owner.faults, iraf ? &*iraf : nullptr);
  for (const Diagnostic& fault : std::span(owner.faults).subspan(earlier)) {
    owner.has_gaps |= fault.is_error();
    is_unsound_ |= fault.key == "SPP-INCLUDE" || fault.key == "SPP-MACRO";
  }
}

void TranslatedFile::report(const Syntax& node, Diagnostic::Severity severity, std::string key,
                            std::string text) {
  auto [file, line, column] = unit_->place_of(node);
  program_.faults.push_back(
      {std::move(file), line, column, severity, std::move(key), std::move(text)});
}

Value TranslatedFile::error(const Syntax& node, std::string key, std::string text) {
  report(node, Diagnostic::Severity::error, std::move(key), std::move(text));
  return {};
}

void TranslatedFile::warn(const Syntax& node, std::string text) {
  report(node, Diagnostic::Severity::warning, "", std::move(text));
}

void TranslatedFile::misfit(const Syntax& node, std::string text) {
  if (program_.options.is_permissive || program_.options.iraf) return warn(node, std::move(text));
  error(node, "SPP-CALL", std::move(text));
}

std::string TranslatedFile::place_literal(const Syntax& node) const {
  const Place place = unit_->place_of(node);
  return c_string(fmt::format("{}:{}", place.file, place.line));
}

std::string TranslatedFile::procedure_named(const Syntax& name, Type result) {
  const std::string folded = lower(name.text);
  const Signature* const signature = program_.signature_of(folded);
  const std::string linked = program_.link_name(folded);
  const std::string symbol = linked + '_';
  const auto [declared, is_new] =
      used_procedures_.try_emplace(linked, signature != nullptr ? signature->result : result);
  const auto& is_linked = program_.options.is_defined_elsewhere;
  if (is_new && program_.options.iraf) {
    auto [file, line, column] = unit_->place_of(name);
    program_.faults_if_absent.try_emplace(
        symbol,
        Diagnostic{
            std::move(file), line, column, Diagnostic::Severity::error, "SPP-ABSENT",
            fmt::format("the procedure {} is neither in these files nor in the libraries linked",
                        folded)});
  } else if (is_new && signature == nullptr && !program_.has_gaps && is_linked &&
             !is_linked(symbol)) {
    error(name, "SPP-ABSENT", absence_of(folded, program_));
  }
  return declared->second == result ? symbol
                                    : fmt::format("(({} (*)()){})", c_type(result), symbol);
}

std::string TranslatedFile::common_block(const std::string& name, std::int64_t bytes) {
  const std::string linked = program_.link_name(name);
  program_.static_bytes += std::max<std::int64_t>(bytes - commons_[linked], 0);
  commons_[linked] = std::max(commons_[linked], bytes);
  return "common_" + linked;
}

void TranslatedFile::write(int depth, std::string_view line, const Syntax* node) {
  if (node != nullptr) {
    Place place = unit_->place_of(*node);
    if (place.file != next_place_.file) {
      c_ += fmt::format("#line {} {}\n", place.line, c_string(place.file));
    } else if (place.line != next_place_.line) {
      c_ += fmt::format("#line {}\n", place.line);
    }
    next_place_ = std::move(place);
  }
  c_.append(2 * static_cast<std::size_t>(depth), ' ').append(line) += '\n';
  ++next_place_.line;
}

std::string TranslatedFile::take_since(std::size_t mark) {
  std::string text = c_.substr(mark);
  c_.resize(mark);
  next_place_ = {};
  return text;
}

void TranslatedFile::put_back(std::string_view text) {
  c_ += text;
  next_place_ = {};
}

std::string TranslatedFile::finished() const {
  const bool is_for_iraf = program_.options.iraf.has_value();
  std::string text = fmt::format("{}\n{}\n{}\n", runtime_interface,
                                 is_for_iraf ? iraf_runtime : own_runtime, prelude);
  for (const auto& [name, result] : used_procedures_)
    text += fmt::format("{} {}_();\n", c_type(result), name);
  // The symbols are Fortran's, so that it may share the blocks.
  const char* const blank_common = is_for_iraf ? "_BLNK__" : "__BLNK__";
  for (const auto& [name, bytes] : commons_) {
    text +=
        fmt::format("char common_{}[{}] __asm__(\"{}\") __attribute__((common, aligned(16)));\n",
                    name, bytes, name.empty() ? blank_common : name + '_');
  }
  return text + c_;
}

}  // namespace tae::spp
