#pragma once

#include <string>

#include "pictures/plot.hpp"

namespace tae::viewer {

/// Two columns of a CSV or TSV file, against each other.
pictures::Plot plot_of_table(const std::string& path, const std::string& x, const std::string& y);

}  // namespace tae::viewer
