#pragma once

#include <string>

// The texts that the service hands out. They are compiled in.

namespace haulplan::service {

[[nodiscard]] const std::string& page();
/// In one piece, with the schemas of problems, plans and events.
[[nodiscard]] const std::string& openapi_description();

}  // namespace haulplan::service
