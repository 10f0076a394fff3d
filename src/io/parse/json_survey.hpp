#pragma once

#include <filesystem>
#include <map>
#include <string>
#include <string_view>

namespace haulplan::io {

/// What a quick pass over JSON finds, before any of it is built.
struct JsonSurvey {
    std::string_view given{};
    /// Programs write NaN and Infinity, at which the parser would stop. This has null in their place.
    std::string mended{};
    /// What stood there, by the number of nulls before it.
    std::map<std::size_t, std::string> refused{};

    [[nodiscard]] std::string_view text() const { return refused.empty() ? given : mended; }
};

/// Throws InputError if a list passes the limit, or if the document would not fit into memory.
[[nodiscard]] JsonSurvey survey_json(std::string_view text, const std::filesystem::path& file);

}  // namespace haulplan::io
