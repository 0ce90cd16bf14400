#include "gdal/error_trap.hpp"

#include "text/unicode.hpp"
#include "text/words.hpp"

namespace hullkit::ogr::detail {

ErrorTrap::ErrorTrap(Report* report) : report_(report) {
  CPLPushErrorHandlerEx(handle, this);
  CPLSetCurrentErrorHandlerCatchDebug(FALSE);
}

ErrorTrap::~ErrorTrap() {
  CPLPopErrorHandler();
  CPLErrorReset();
}

void ErrorTrap::raise(std::string_view what) {
  throw Error(cat(what, failure_ ? ": " + *failure_ : "."));
}

void CPL_STDCALL ErrorTrap::handle(CPLErr level, CPLErrorNum /*number*/, const char* message) {
  auto& trap = *static_cast<ErrorTrap*>(CPLGetErrorHandlerUserData());
  const std::string text(first_bytes(message, 1000));
  if (level == CE_Warning) {
    if (trap.report_ != nullptr) trap.report_->warn("GDAL: " + text);
  } else if (level > CE_Warning && !trap.failure_) {
    trap.failure_ = text;
  }
}

}  // namespace hullkit::ogr::detail
