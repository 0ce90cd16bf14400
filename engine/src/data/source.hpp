#pragma once

#include <cstddef>
#include <hullkit/ogr.hpp>
#include <memory>
#include <string>
#include <vector>

#include "data/batch.hpp"
#include "data/field.hpp"
#include "data/report.hpp"
#include "gdal/crs.hpp"

namespace hullkit::ogr::detail {

struct SourceInfo {
  std::string name;             ///< As messages call it.
  std::string layer;            ///< The default name of the result.
  std::vector<Field> fields{};  ///< Those that are packed into each feature's key.
  Crs crs{};
  std::string id_word = "feature";   ///< What a feature's id is: "feature 7" or "line 7".
  bool is_table = false;             ///< Whether coordinates come from columns.
  std::vector<std::string> files{};  ///< All that it reads, so that none is overwritten.
};

/// Takes the features that one thread reads.
class Consumer {
 public:
  virtual ~Consumer() = default;

  /// Uses and clears the batch.
  virtual void take() = 0;

  /// Takes the batch, which ends a part of the source. Parts are numbered from 0 in the source's
  /// order, and a thread reads its own in that order. `done` is the share of the source read so
  /// far.
  virtual void end_part(std::size_t part, double done) = 0;

  Batch batch;
};

class Source {
 public:
  virtual ~Source() = default;

  /// Reads parts until none are left. Any number of threads may do so at once.
  virtual void read(Consumer& consumer) = 0;

  SourceInfo info;
};

/// Which of `fields` the options ask for, in the order of the key.
std::vector<int> select_fields(std::span<const Field> fields, const Options& options,
                               const std::string& owner);

/// The right reader for `path`. `options` and `report` outlive it.
std::unique_ptr<Source> open_source(const std::string& path, const Options& options,
                                    Report& report);

}  // namespace hullkit::ogr::detail
