#pragma once

#include <memory>
#include <mutex>
#include <optional>
#include <string>

#include "data/source.hpp"
#include "read/table/layout.hpp"
#include "read/table/records.hpp"
#include "read/table/text_stream.hpp"

namespace hullkit::ogr::detail {

/// Reads delimited text on all threads. Each takes a block of whole rows in turn, and parses it
/// while the next thread reads on. Every field is text, and an empty cell is NULL.
class TableSource : public Source {
 public:
  /// `described` has the names and files, and the CRS of a .prj file. `options` and `report`
  /// outlive this.
  TableSource(std::unique_ptr<TextStream> stream, SourceInfo described, const Options& options,
              Report& report);

  void read(Consumer& consumer) override;

  /// The layer in memory, with every column, for SQL to run on.
  GDALDatasetUniquePtr load();

 private:
  struct Block {
    std::string text;
    std::int64_t first_line = 0;
    std::size_t part = 0;
    double done = 0;
    bool is_last = false;
  };

  void read_whole_rows(std::string& text);
  bool next_block(Block& block);
  bool is_row(const RecordReader& record, Batch& batch) const;
  void append(const RecordReader& record, CellCleaner& cleaner, Batch& batch) const;

  const Options& options_;
  Report& report_;
  Header header_;
  std::vector<int> selected_;
  std::unique_ptr<CoordinateReader> coordinates_;
  std::vector<Field> typed_fields_;  // As -where and -sql see them.
  bool has_short_rows_ = false;

  std::mutex mutex_;
  std::unique_ptr<TextStream> stream_;
  std::string unread_;
  std::int64_t next_line_ = 1;
  std::size_t next_part_ = 0;
};

std::unique_ptr<Source> open_text_table(const std::string& path, const std::string& name,
                                        const std::string& layer, const Options& options,
                                        Report& report);

/// Reads a sheet through GDAL, and then as a text table, so that the same rules hold.
std::unique_ptr<Source> open_spreadsheet(const std::string& path, const std::string& name,
                                         const Options& options, Report& report);

}  // namespace hullkit::ogr::detail
