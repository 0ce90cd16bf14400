#pragma once

// The kinds of file that are read as tables, all by the same rules. Messages call each `name`.

#include <memory>
#include <string>

#include "data/source.hpp"

namespace hullkit::ogr::detail {

std::unique_ptr<Source> open_text_table(const std::string& path, const std::string& name,
                                        const std::string& layer, const Options& options,
                                        Report& report);

std::unique_ptr<Source> open_spreadsheet(const std::string& path, const std::string& name,
                                         const Options& options, Report& report);

/// The core table of the Darwin Core Archive in `folder`. Null if it has no meta.xml that says so.
std::unique_ptr<Source> open_darwin_core(const std::string& folder, const std::string& name,
                                         const Options& options, Report& report);

}  // namespace hullkit::ogr::detail
