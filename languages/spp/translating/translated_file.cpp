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

std::string absence_of(const std::string& name, const Program& program) {
  std::vector<std::string> names;
  if (deserves_suggestion(program.faults.size())) {
    names = library_names();
    for (const auto& [own, signature] : program.procedures) names.push_back(own);
  }
  return fmt::format(
      "the procedure {} is neither in these files nor in the part of IRAF's library that tae has{}",
      name, suggestion(name, names));
}

}  // namespace

const Signature* Program::signature_of(const std::string& name) const {
  if (const auto own = procedures.find(name); own != procedures.end()) return &own->second;
  const bool is_replaced = options.is_defined_elsewhere && options.is_defined_elsewhere(name + '_');
  return is_replaced ? nullptr : library_procedure(name);
}

TranslatedFile::TranslatedFile(Program& owner, const std::string& path) : program_(owner) {
  const std::size_t earlier = owner.faults.size();
  unit_ = read_unit(path, owner.options.include_folders, owner.faults);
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
  if (program_.options.is_permissive) return warn(node, std::move(text));
  error(node, "SPP-CALL", std::move(text));
}

std::string TranslatedFile::place_literal(const Syntax& node) const {
  const Place place = unit_->place_of(node);
  return c_string(fmt::format("{}:{}", place.file, place.line));
}

std::string TranslatedFile::procedure_named(const Syntax& name, Type result) {
  const std::string folded = lower(name.text);
  const Signature* const signature = program_.signature_of(folded);
  const auto [declared, is_new] =
      used_procedures_.try_emplace(folded, signature != nullptr ? signature->result : result);
  const auto& is_linked = program_.options.is_defined_elsewhere;
  if (is_new && signature == nullptr && !program_.has_gaps && is_linked && !is_linked(folded + '_'))
    error(name, "SPP-ABSENT", absence_of(folded, program_));
  return declared->second == result ? folded + '_'
                                    : fmt::format("(({} (*)()){}_)", c_type(result), folded);
}

std::string TranslatedFile::common_block(const std::string& name, std::int64_t bytes) {
  program_.static_bytes += std::max<std::int64_t>(bytes - commons_[name], 0);
  commons_[name] = std::max(commons_[name], bytes);
  return "common_" + name;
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
  std::string text = fmt::format("{}\n{}\n", runtime_interface, prelude);
  for (const auto& [name, result] : used_procedures_)
    text += fmt::format("{} {}_();\n", c_type(result), name);
  // The symbols are Fortran's, so that it may share the blocks.
  for (const auto& [name, bytes] : commons_) {
    text +=
        fmt::format("char common_{}[{}] __asm__(\"{}\") __attribute__((common, aligned(16)));\n",
                    name, bytes, name.empty() ? "__BLNK__" : name + '_');
  }
  return text + c_;
}

}  // namespace tae::spp
