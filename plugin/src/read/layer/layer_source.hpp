#pragma once

#include <ogrsf_frmts.h>

#include <memory>
#include <mutex>
#include <optional>
#include <string>
#include <vector>

#include "data/source.hpp"
#include "gdal/files.hpp"
#include "read/table/columns.hpp"

namespace hullkit::ogr::detail {

/// A layer, and what must live as long as it does.
struct OpenLayer {
  std::string name;  ///< As messages call it.
  OGRLayer* layer = nullptr;
  std::shared_ptr<TemporaryFolder> folder{};
  GDALDatasetUniquePtr dataset{};
  std::shared_ptr<OGRLayer> query_result{};
  std::vector<std::string> files{};
};

/// Picks the layer of `opened.dataset` that the options name, or runs their SQL.
void choose_layer(OpenLayer& opened, const Options& options, Report& report);

/// Reads any layer through OGR's features. This is the reference for the direct readers, which
/// hand it whatever they find unusual.
class LayerSource : public Source {
 public:
  LayerSource(OpenLayer opened, const Options& options, Report& report);
  ~LayerSource() override;
  LayerSource(const LayerSource&) = delete;
  LayerSource& operator=(const LayerSource&) = delete;

  void read(Consumer& consumer) override;

  /// Whether every feature is wanted, with its own geometry, and the key has only numbers and text.
  [[nodiscard]] bool is_plain() const;

  /// Reads one feature through OGR, in place of what has been appended for it.
  void read_through_ogr(std::int64_t id, Batch& batch);

  [[nodiscard]] OGRLayer& layer() const { return *opened_.layer; }
  [[nodiscard]] const std::vector<int>& selected() const { return selected_; }
  [[nodiscard]] std::string cannot_read() const { return "cannot read " + info.name; }

 private:
  void find_coordinates(std::span<const Field> fields);
  void set_filters();
  void ignore_other_fields(std::span<const Field> fields);
  void append(const OGRFeature& feature, Batch& batch);
  void append_from_columns(const OGRFeature& feature, std::int64_t id, Batch& batch);
  void fill(Batch& batch);

  OpenLayer opened_;
  const Options& options_;
  Report& report_;
  std::vector<int> selected_;
  std::unique_ptr<CoordinateReader> columns_;  // For a layer whose coordinates are attributes.

  // What the layer had before, since it may be the caller's.
  std::string own_filter_;
  bool ignores_fields_ = false;

  std::mutex mutex_;
  bool filtered_ = false;
  bool ended_ = false;
  std::int64_t expected_ = -1;
  std::int64_t count_ = 0;
  std::size_t next_part_ = 0;
};

}  // namespace hullkit::ogr::detail
