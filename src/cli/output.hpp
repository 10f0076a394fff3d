#pragma once

#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

namespace haulplan::cli {

/// The `-o` that means standard output.
inline constexpr const char* standard_output = "-";

/// Throws InputError, before any long work, if the output is plainly unwritable or would replace an input.
void require_writable(const std::string& output, const std::vector<std::filesystem::path>& inputs);

/// Replaces the file, or writes to standard output. Throws if not all of the text got there.
void emit(const std::string& output, std::string_view text);

}  // namespace haulplan::cli
