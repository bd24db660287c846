#pragma once

#include <string>

#include "core/media/page_layout.h"

namespace multidrop::displaywriter {

// Stands for an Index in converted text, in which LF ends one of the document's own lines.
inline constexpr char32_t insertedIndex = 0xFDD8;

// Chapter 3, Data Stream Characteristics: a document's text as it is to be sent. No keyboard has
// curly quotes or dashes, so they become plain. A Word Underscore becomes backspaces and
// underscores. If `format` has a header, a footer or a first typing line,
// each page gets them, and the pages end where the printer would end them. Throws Error.
std::u32string convertedForSending(std::u32string_view document, const PageLayout& format);

}  // namespace multidrop::displaywriter
