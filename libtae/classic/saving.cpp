// The calls that read and write save files.
#include <filesystem>

#include "libtae/classic/operations.hpp"
#include "libtae/classic/records.hpp"
#include "libtae/wire/block.hpp"
#include "libtae/wire/save_file.hpp"
#include "system/environment.hpp"

namespace tae::classic {
namespace {

std::string save_file_path(std::string_view file) {
  std::filesystem::path path = sys::expand_path(file);
  if (!path.has_extension()) path += ".par";
  return path;
}

template <class Access>
auto with_file_codes(Access access) {
  try {
    return access();
  } catch (const Error& error) {
    const bool is_damaged = error.key() == "TAE-FMTRESTR" || error.key() == "TAE-RDERR";
    throw Fault(is_damaged ? P_ERROR : P_FAIL, is_damaged ? "TAE-FMTRESTR" : error.key(),
                error.text());
  }
}

}  // namespace

void read_file_into(CallerBlock& block, std::string_view file) {
  const auto variables =
      with_file_codes([&] { return wire::read_save_file(save_file_path(file)); });
  for (const Variable& variable : variables)
    if (const auto reason = wire::misfit(variable)) throw Fault(P_OVER, "TAE-PSETOVER", *reason);
  block.clear();
  block.append(variables);
}

extern "C" {

CODE p_rdb(const TEXT* file, FUNINT /*unused*/, PARBLK* block, FUNINT bytes, FUNINT mode) {
  CallerBlock(block).start_in_pool(bytes, mode);
  return with_block(block, [&](CallerBlock& view) { read_file_into(view, file); });
}

CODE q_wrtb(const TEXT* file, FUNINT /*unused*/, PARBLK* block) {
  return with_block(block, [&](CallerBlock& view) {
    with_file_codes(
        [&] { wire::write_save_file(save_file_path(file), variables_from(view.first())); });
  });
}
}

}  // namespace tae::classic
