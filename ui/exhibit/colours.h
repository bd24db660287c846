#pragma once

#include <QRgb>

// The gallery that an exhibit stands in. It is the same whatever the desktop's theme.
namespace multidrop::gallery {

inline constexpr QRgb wall = 0x17191C;
inline constexpr QRgb board = 0x24272C;
inline constexpr QRgb edge = 0x4A4F57;
inline constexpr QRgb ink = 0xE9E5DA;
inline constexpr QRgb paleInk = 0xA9ADB2;
inline constexpr QRgb brass = 0xF0BE62;

}  // namespace multidrop::gallery
