#pragma once

#include <cstdint>
#include <optional>
#include <string>

#include "data/report.hpp"
#include "gdal/handles.hpp"
#include "read/encoding.hpp"

namespace hullkit::ogr::detail {

/// A file's text from start to end, without its byte-order mark, in any encoding that it declares,
/// the user names or its start suggests.
///
/// Windows-1252 is the exception, and passes as it is: a long file may be ASCII until its last row,
/// so the table reader decodes each cell that turns out not to be UTF-8.
class TextStream {
 public:
  /// Messages call the file `name`. `encoding` may be empty.
  TextStream(const std::string& path, std::string name, const std::string& encoding,
             Report& report);

  /// Text that is already at hand.
  TextStream(std::string text, std::string name);

  /// Appends some more text. Returns false if there was none.
  bool read(std::string& out);

  [[nodiscard]] bool at_end() const { return !file_ && waiting_.empty(); }

  /// The share of the file read so far, or a guess where its size is unknown.
  [[nodiscard]] double done() const;

 private:
  bool read_bytes(std::string& out);

  std::string name_;
  VsiFile file_;
  std::string encoding_;
  std::optional<Decoder> decoder_;
  std::string waiting_;  // Bytes that were read but not yet passed on.
  std::uint64_t position_ = 0;
  std::uint64_t size_ = 0;
};

}  // namespace hullkit::ogr::detail
