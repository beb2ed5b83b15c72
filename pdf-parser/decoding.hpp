#pragma once

#include <string>
#include <string_view>

namespace tae {

/// Text as people really save it, made plain: UTF-8 without a BOM, with `\n` ending each line.
/// Reads UTF-8, UTF-16 and UTF-32 (with or without a BOM) and Windows-1252, which includes Latin-1.
std::string decode_text(std::string bytes);

/// Whether these bytes start an Adobe document, which shares our file type.
inline bool is_adobe_pdf(std::string_view bytes) { return bytes.starts_with("%PDF-"); }

}  // namespace tae
