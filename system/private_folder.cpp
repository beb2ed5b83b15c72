#include "system/private_folder.hpp"

#include <ftw.h>

#include <cstdio>
#include <cstdlib>

#include "system/environment.hpp"
#include "system/file.hpp"
#include "system/watcher.hpp"

namespace tae::sys {

PrivateFolder::PrivateFolder() {
  std::string parent = environment("TMPDIR").value_or("");
  if (parent.empty()) parent = "/tmp";
  if (!parent.starts_with('/')) parent = current_folder() + "/" + parent;
  path_ = parent + "/tae-XXXXXX";
  if (::mkdtemp(path_.data()) == nullptr) throw_errno(parent);
  note_use(Use::replace, path_);
}

PrivateFolder::~PrivateFolder() {
  const auto remove_entry = [](const char* path, const struct stat*, int, FTW*) {
    std::remove(path);
    return 0;
  };
  ::nftw(path_.c_str(), remove_entry, 8, FTW_DEPTH | FTW_PHYS);
}

}  // namespace tae::sys
