#include "languages/spp/reading/includes.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <filesystem>
#include <iterator>
#include <system_error>

#include "globals/error.hpp"
#include "globals/limits.hpp"
#include "globals/text.hpp"
#include "pdf-parser/decoding.hpp"
#include "system/file.hpp"

namespace tae::spp {
namespace {

namespace fs = std::filesystem;

constexpr int most_includes = 1000;

bool is_plain_file(const fs::path& path) {
  std::error_code ignored;
  return fs::is_regular_file(path, ignored);
}

}  // namespace

IncludingReader::IncludingReader(const SourceFile& file, std::span<const std::string> folders,
                                 const InstalledIraf* iraf, Expansion& expansion,
                                 std::vector<Diagnostic>& faults)
    : folders_(folders.begin(), folders.end()),
      iraf_(iraf),
      expansion_(expansion),
      faults_(faults) {
  open_.emplace_back(file, faults);
  open_.emplace_back(
      iraf != nullptr
          ? expansion.add_file("<iraf.h>", iraf->predefined())
          : expansion.add_file("<predefined.h>", std::string(*standard_include("predefined.h"))),
      faults);
  if (iraf != nullptr) std::ranges::move(iraf->include_folders(), std::back_inserter(folders_));
}

Token IncludingReader::next() {
  Token token = open_.back().next();
  if (token.sort == Token::Sort::include) {
    include(token);
  } else if (token.sort == Token::Sort::end && open_.size() > 1) {
    open_.pop_back();
  } else {
    return token;
  }
  return {Token::Sort::line_end, "\n", token.origin};
}

void IncludingReader::include(const Token& directive) {
  if (included_files_ > most_includes) return;
  try {
    if (++included_files_ > most_includes || included_bytes_ > limits::text_bytes) {
      included_files_ = most_includes + 1;
      throw Error("SPP-LIMIT", fmt::format("a file may include at most {} files, of {} MiB in all",
                                           most_includes, limits::text_bytes >> 20));
    }
    const SourceFile& file = load(directive);
    included_bytes_ += file.text.size();
    open_.emplace_back(file, faults_);
  } catch (const Error& error) {
    faults_.push_back(directive.origin.fault(error.key(), error.text()));
  } catch (const std::system_error& error) {
    faults_.push_back(directive.origin.fault("SPP-INCLUDE", error.what()));
  }
}

const SourceFile& IncludingReader::load(const Token& directive) {
  const std::string name = directive.text.substr(1);
  if (directive.text.starts_with('"')) {
    const fs::path path = fs::path(directive.origin.file->name).parent_path() / name;
    if (is_plain_file(path)) return load_file(path);
    const std::string hint = standard_include(name) ? "; the standard one is <" + name + ">" : "";
    throw Error("SPP-INCLUDE", "there is no include file " + path.string() + hint);
  }
  for (const std::string& folder : folders_) {
    if (const fs::path path = fs::path(folder) / name; is_plain_file(path)) return load_file(path);
  }
  if (iraf_ != nullptr)
    throw Error("SPP-INCLUDE", fmt::format("<{}> is in none of {}; name its folder with -I", name,
                                           join(folders_, ", ")));
  if (const auto text = standard_include(name))
    return expansion_.add_file("<" + name + ">", std::string(*text));
  throw Error(
      "SPP-INCLUDE",
      fmt::format("<{}> is in no include folder, and tae lacks that part of IRAF; it has {}. "
                  "With tae spp --iraf, IRAF's own are used",
                  name, join(standard_include_names(), ", ")));
}

const SourceFile& IncludingReader::load_file(const std::string& path) {
  for (const Lexer& lexer : open_) {
    std::error_code ignored;
    if (fs::path(lexer.file().name).filename() == fs::path(path).filename() &&
        fs::equivalent(lexer.file().name, path, ignored))
      throw Error("SPP-INCLUDE", path + " includes itself");
  }
  return expansion_.add_file(path, decode_text(sys::read_file(path, limits::text_bytes)));
}

}  // namespace tae::spp
