#pragma once

#include <string>

#include "procs/image/pgm/image.hpp"

namespace tae::pgm {

enum class Format : char {
  raw,    ///< P5
  plain,  ///< P2
};

/// Reads the first image of a P2 or P5 file. Throws PGM-READ, or PGM-FORMAT with the cause.
Image read(const std::string& path);
/// Replaces the file in one step, so it may be the one that was read. Throws PGM-WRITE.
void write(const std::string& path, const Image& image, Format format = Format::raw);

}  // namespace tae::pgm
