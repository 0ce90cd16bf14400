#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "data/block_store.hpp"
#include "data/field.hpp"

namespace hullkit::ogr::detail {

/// What is kept of a GeoJSON file once it has been parsed. Its features must wait, since the type
/// of a key is known only when all its values have been seen.
struct JsonSurvey {
  /// Whether the values of the key with this index go into `field` as they are.
  [[nodiscard]] bool suits(std::size_t key, const Field& field) const;

  /// For each feature, packed: its id, its keys, and the size of its WKB. Then that WKB.
  BlockStore features;
  std::vector<std::size_t> order{};  ///< Of the blocks in the file.

  /// A small file like the whole, from which OGR learns the fields, the CRS and the layer's name.
  std::string outline{};
  std::vector<unsigned> kinds{};  ///< For each key, a bit for each kind of value.
};

/// Parses the file on all threads. Nothing if it meets anything unusual.
std::optional<JsonSurvey> survey_json(const std::string& path, bool is_sequence,
                                      std::span<const std::string> keys, unsigned threads);

}  // namespace hullkit::ogr::detail
