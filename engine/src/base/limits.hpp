#pragma once

// Bounds on the input, well above real use, that keep a bad file from taking all memory.

#include <cstddef>

namespace hullkit::ogr::detail {

inline constexpr std::size_t longest_row = std::size_t{32} << 20;  ///< Of a table, in bytes.
inline constexpr std::size_t most_columns = 100'000;
inline constexpr std::size_t longest_key = std::size_t{64} << 10;  ///< Of a group, in bytes.
inline constexpr int deepest_nesting = 32;                         ///< Of collections; also GDAL's.

}  // namespace hullkit::ogr::detail
