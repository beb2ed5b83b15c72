#include "tm/check/procs_in_reach.hpp"

#include <array>

#include "globals/text.hpp"
#include "tm/running/call.hpp"
#include "tm/running/named_procs.hpp"

namespace tae::check {

ProcsInReach::ProcsInReach(Session& session, std::span<const std::string> checked_files)
    : session_(session) {
  for (const std::string& path : checked_files) checked_.emplace(lower(base_name(path)), path);
}

std::optional<std::string> ProcsInReach::locate(const std::string& name, const std::string& caller,
                                                std::string_view type) {
  const std::string folder(folder_of(caller));
  const std::string file = with_default_type(name, type);
  const auto [known, is_new] = located_.try_emplace(folder + '\n' + file);
  std::optional<std::string>& path = known->second;
  if (!is_new) return path;
  const bool has_folder = name.find('/') != std::string::npos;
  const std::array places{name.starts_with('/') ? name : (folder.empty() ? "./" : folder) + name,
                          name};
  for (const std::string& place : places) {
    if (std::string found = session_.library().find_file(place, type); !found.empty())
      return path = std::move(found);
  }
  for (const std::string& place : places) {
    if (const ProcFile* const foreign = type == ".pdf" ? session_.library().find(place) : nullptr)
      return path = foreign->path();
  }
  // A folder may depend on the environment, or on where the proc is run.
  const std::size_t count = checked_.count(lower(file));
  if (has_folder || count > 1) return path = "";
  return count == 1 ? path = checked_.find(lower(file))->second : std::nullopt;
}

const Interface* ProcsInReach::interface_of(const std::string& path,
                                            const std::string& subcommand) {
  const auto [known, is_new] = interfaces_.try_emplace({path, subcommand});
  std::optional<Interface>& interface = known->second;
  try {
    if (is_new) {
      session_.quietly([&] {
        Call call(session_, find_proc(session_, path), subcommand, Purpose::describe);
        interface = call.interface();
        // An interface forgets which NAME parameters have a default.
        for (std::size_t i = 0; i < call.parameters().size(); ++i) {
          if (call.parameters()[i].target() != nullptr)
            interface->parameters[i].set_default_target(any_target_);
        }
      });
    }
  } catch (const Error&) {
    interface.reset();
  }
  return interface ? &*interface : nullptr;
}

std::string ProcsInReach::hint_for(const std::string& name) {
  if (known_names_.empty()) {
    for (LibraryEntry& entry : session_.library().list())
      known_names_.push_back(std::move(entry.name));
  }
  const auto [hint, is_new] = hints_.try_emplace(name);
  if (is_new) hint->second = suggestion(name, known_names_);
  return hint->second;
}

}  // namespace tae::check
