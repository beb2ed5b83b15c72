#pragma once

#include <functional>
#include <string>

namespace tae::jobs {

// What a job keeps of the process that submitted it, and how it outlives that process.

void save_environment(const std::string& path);

/// Makes the saved environment this process's own, but for what belongs to the present login, such
/// as its Kerberos ticket. Does nothing if none was saved.
void adopt_environment(const std::string& path);

/// Does `work` in a process of its own, so that neither Ctrl-C nor a kill of this one can fall
/// between starting a job and recording that it has started. Throws what `work` throws.
void uninterrupted(const std::function<void()>& work);

}  // namespace tae::jobs
