#pragma once

#include <string>
#include <vector>

#include "system/private_folder.hpp"

namespace tae::spp {

using Words = std::vector<std::string>;

/// A program of the system's toolchain.
struct Tool {
  const char* role;
  const char* variable;  ///< May name another, with flags after blanks.
  const char* usual_name;
};

inline constexpr Tool c_compiler{"the C compiler", "CC", "cc"};
inline constexpr Tool fortran_compiler{"the Fortran compiler", "FC", "gfortran"};
inline constexpr Tool symbol_lister{"the symbol lister", "NM", "nm"};

/// Runs tools, without a shell, and holds their files until it is destroyed.
class Workshop {
 public:
  struct Outcome {
    bool succeeded = false;
    std::string words;  ///< Both of its streams.
  };

  /// Throws if the tool cannot be started, or is killed.
  Outcome run(const Tool& tool, const Words& arguments);
  /// The path for a new file.
  std::string new_file(const std::string& suffix);
  [[nodiscard]] const std::string& folder() const { return folder_.path(); }

 private:
  sys::PrivateFolder folder_;
  Words leftovers_{folder_.path()};  // The folder stays last.
};

/// The path in a form that no tool takes for a flag or a file of flags.
std::string as_operand(const std::string& path);
std::string read_product(const std::string& path);

}  // namespace tae::spp
