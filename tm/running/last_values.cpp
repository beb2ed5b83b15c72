#include "tm/running/last_values.hpp"

#include <fmt/core.h>

#include <exception>
#include <filesystem>

#include "globals/text.hpp"
#include "libtae/wire/save_file.hpp"
#include "system/environment.hpp"
#include "system/file.hpp"

namespace tae {
namespace {

std::string last_values_folder() { return sys::state_folder() + "/last-values"; }

bool was_given(const Variable& parameter) {
  return parameter.type() != Type::name &&
         (!parameter.is_default() || std::ranges::any_of(parameter.qualifiers(), was_given));
}

}  // namespace

std::string last_values_file(const std::string& pdf, std::string_view proc,
                             std::string_view subcommand) {
  std::error_code ignored;
  const std::string identity =
      fmt::format("{}\n{}\n{}", std::filesystem::weakly_canonical(pdf, ignored).string(),
                  lower(proc), lower(subcommand));
  return fmt::format("{}/{:016x}.par", last_values_folder(), stable_hash(identity));
}

void keep_given_values(const std::string& file, std::span<const Variable> parameters) {
  std::vector<Variable> given;
  std::ranges::copy_if(parameters, std::back_inserter(given), was_given);
  try {
    sys::make_folders(last_values_folder(), 0700);
    wire::write_save_file(file, given);

  } catch (const std::exception&) {
    return;
  }
}

void keep_last_values(const std::string& file, std::span<const Variable> parameters) {
  keep_given_values(file, parameters);
  keep_given_values(last_values_folder() + "/last.par", parameters);
}

std::string save_file_to_read(const FileNames& names, std::string_view name) {
  std::string path = names.to_read(name, ".par");
  return equal_folded(path, "last.par") && !sys::stamp_of(path) ? last_values_folder() + "/last.par"
                                                                : path;
}

}  // namespace tae
