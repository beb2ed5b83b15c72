#include "languages/spp/building/files.hpp"

#include <fmt/core.h>

#include <array>
#include <filesystem>
#include <set>

#include "globals/error.hpp"
#include "globals/text.hpp"
#include "system/file.hpp"

namespace tae::spp {
namespace {

namespace fs = std::filesystem;

std::string suffix_of(const std::string& path) {
  return lower(fs::path(path).extension().native());
}

[[noreturn]] void refuse_output(const std::string& path, const std::string& reason) {
  throw Error("TAE-OPNWRT", fmt::format("cannot write {}: {}", path, reason));
}

void check_input(const std::string& path, Order::Product product) {
  const InputKind kind = kind_of_input(path);
  try {
    sys::open_for_reading(path);
  } catch (const std::system_error& fault) {
    throw Error("TAE-OPNRD", fmt::format("cannot read {}: {}", path, fault.code().message()));
  }
  if (!sys::stamp_of(path)) throw Error("TAE-OPNRD", path + " is not a regular file");
  if (product == Order::Product::c_text && kind != InputKind::spp)
    throw Error("TAE-OPNRD", path + " is not SPP; --emit-c takes only .x files");
  if (product == Order::Product::objects && kind == InputKind::object)
    throw Error("TAE-OPNRD", path + " is compiled already; -c takes only sources");
}

void check_output(const std::string& path, const Order& order) {
  std::error_code absent;
  if (fs::is_directory(path, absent)) refuse_output(path, "it is a folder; name a file with -o");
  if (!fs::is_directory(fs::absolute(path).parent_path(), absent))
    refuse_output(path, "there is no such folder");
  for (const std::string& input : order.inputs) {
    if (fs::equivalent(input, path, absent)) refuse_output(path, "it is one of the inputs");
  }
  const std::string suffix = suffix_of(path);
  if (suffix == ".x" || suffix == ".h" || suffix == ".com" || suffix == ".par")
    refuse_output(path, "that is the name of a source; choose another with -o");
  // An included file may have any name, so only what a compiler could have made is replaced.
  const auto stamp = sys::stamp_of(path);
  if (stamp && stamp->size > 0 &&
      !(order.product == Order::Product::c_text ? suffix == ".c" : is_compiled_file(path)))
    refuse_output(path,
                  "it exists, and may be a source; remove it, or choose another name with -o");
}

std::vector<std::string> output_names(const Order& order) {
  if (!order.output.empty()) return {order.output};
  if (order.product == Order::Product::c_text) return {};
  if (order.product == Order::Product::program) return {fs::path(order.inputs.front()).stem()};
  std::vector<std::string> names;
  names.reserve(order.inputs.size());
  for (const std::string& input : order.inputs) names.push_back(fs::path(input).stem() += ".o");
  return names;
}

}  // namespace

InputKind kind_of_input(const std::string& path) {
  const std::string suffix = suffix_of(path);
  if (suffix == ".x") return InputKind::spp;
  if (path.ends_with(".c")) return InputKind::c;
  if (suffix == ".f" || suffix == ".f90") return InputKind::fortran;
  if (suffix == ".o" || suffix == ".a") return InputKind::object;
  throw Error("TAE-OPNRD",
              path + " cannot be compiled or linked; allowed: .x, .c, .f, .f90, .o, .a");
}

bool is_compiled_file(const std::string& path) {
  return sys::can_access(path, false) && sys::read_part(path, 4) == "\177ELF";
}

std::vector<std::string> plan_outputs(const Order& order) {
  for (const std::string& input : order.inputs) check_input(input, order.product);
  std::vector<std::string> names = output_names(order);
  std::set<std::string> taken;
  for (const std::string& name : names) {
    check_output(name, order);
    if (!taken.insert(name).second) refuse_output(name, "two sources would have that object");
  }
  return names;
}

void write_output(const std::string& path, const std::string& bytes, bool is_program) {
  try {
    sys::write_file(path, bytes, is_program ? 0777 : 0666);
    // A file that was there has kept its mode.
    if (is_program && sys::stamp_of(path))
      fs::permissions(path, fs::perms::owner_exec, fs::perm_options::add);
  } catch (const std::system_error& fault) {
    refuse_output(path, fault.code().message());
  }
}

}  // namespace tae::spp
