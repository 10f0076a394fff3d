#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "haulplan/plan.hpp"

namespace haulplan::cli {

/// The `-o` that means standard output.
inline constexpr const char* standard_output = "-";

/// Throws InputError, before any long work, if the output is plainly unwritable or would replace an input.
void require_writable(const std::string& output, const std::vector<std::filesystem::path>& inputs);

/// Likewise for each that is given. No two may be the same. A problem may name further files, so call it
/// again with `Problem::files`.
void require_all_writable(const std::vector<std::optional<std::string>>& outputs,
                          const std::vector<std::filesystem::path>& inputs);

/// Throws InputError if the name promises a page, a table or a workbook, which a plan file is not.
void require_plan_name(const std::optional<std::string>& output);

/// To standard error. A plan is worth more than a message, so a failed write is no error.
void tell(const std::string& text);
void warn(const std::vector<std::string>& warnings);

/// Replaces the file, or writes to standard output. Throws if not all of the text got there.
void emit(const std::string& output, std::string_view text);

/// As it is to be written to the output.
[[nodiscard]] std::string problem_text(const Problem& problem, const std::string& output);

/// The plan as JSON, with a short summary on standard error or, if `quiet`, only its warnings. With no
/// output, the summary.
void emit_plan(const Problem& problem, const Plan& plan, const std::optional<std::string>& output, bool quiet,
               bool as_vroom = false);

/// The verdict, and the first of a file's faults, one to a line.
[[nodiscard]] std::string fault_list(std::string_view verdict, const std::string& file,
                                     const std::vector<std::string>& faults);

}  // namespace haulplan::cli
