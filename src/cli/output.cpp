#include "cli/output.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include <cerrno>
#include <cstdio>
#include <set>
#include <system_error>

#include "haulplan/error.hpp"
#include "haulplan/io.hpp"
#include "io/write/staged_file.hpp"
#include "text/faults.hpp"
#include "text/wording.hpp"
#include "text/words.hpp"

namespace haulplan::cli {

namespace fs = std::filesystem;

void require_writable(const std::string& output, const std::vector<fs::path>& inputs) {
    if (output == standard_output) return;
    if (output.empty()) throw InputError("-o needs a file name, or - for standard output");
    const auto refuse = [&](std::string_view cause) {
        throw InputError(fmt::format("{}: cannot be written: {}", output, cause));
    };
    std::error_code error;
    if (fs::is_directory(output, error)) refuse("it is a folder");
    if (fs::is_other(output, error)) return;  // A device or a pipe.
    const fs::path folder = fs::absolute(output).parent_path();
    if (!fs::is_directory(folder, error)) refuse("its folder does not exist");
    if (access(folder.c_str(), W_OK) != 0) refuse(std::generic_category().message(errno));
    if (io::is_among(output, inputs)) refuse("it is one of the inputs");
    if (io::is_read_only(output)) refuse("it is read-only");
}

void require_all_writable(const std::vector<std::optional<std::string>>& outputs,
                          const std::vector<fs::path>& inputs) {
    std::set<fs::path> taken;
    for (const std::optional<std::string>& output : outputs) {
        if (!output) continue;
        require_writable(*output, inputs);
        std::error_code error;
        if (!fs::is_other(*output, error) &&
            !taken.insert(fs::weakly_canonical(fs::absolute(*output), error)).second)
            throw InputError(
                fmt::format("{}: cannot be written: two outputs each need a place of their own", *output));
    }
}

void require_plan_name(const std::optional<std::string>& output) {
    const std::string ending = io::lower_case(fs::path(output.value_or("")).extension().string());
    if (!io::has_word({".html", ".htm", ".geojson", ".csv", ".xlsx", ".xls", ".pdf"}, ending)) return;
    throw InputError(
        fmt::format("{}: cannot be written: its name ends in {}, but -o writes the plan as JSON. "
                    "For .html, .xlsx, .geojson or .csv, use --report or haulplan report",
                    output.value_or(""), ending));
}

void tell(const std::string& text) {
    static_cast<void>(std::fputs(text.c_str(), stderr));
}

void warn(const std::vector<std::string>& warnings) {
    for (const std::string& warning : warnings)
        tell(fmt::format("haulplan: warning: {}\n", printable(warning)));
}

void emit(const std::string& output, std::string_view text) {
    if (output != standard_output) return write_file(output, text);
    if (std::fwrite(text.data(), 1, text.size(), stdout) != text.size() || std::fflush(stdout) != 0) {
        throw std::system_error(errno, std::generic_category(), "standard output cannot be written");
    }
}

std::string problem_text(const Problem& problem, const std::string& output) {
    // Text on standard output may be saved anywhere, so there only an absolute name is sure to work.
    return problem_file(problem, output == standard_output
                                     ? std::nullopt
                                     : std::optional(fs::absolute(output).parent_path()));
}

void emit_plan(const Problem& problem, const Plan& plan, const std::optional<std::string>& output, bool quiet,
               bool as_vroom) {
    if (!output && !as_vroom) return emit(standard_output, plan_summary(problem, plan));
    emit(output.value_or(standard_output), as_vroom ? vroom_json(problem, plan) : plan_json(plan));
    if (quiet) return warn(plan.warnings);
    tell(plan_summary(problem, plan, false));
}

std::string fault_list(std::string_view verdict, const std::string& file,
                       const std::vector<std::string>& faults) {
    std::string text = fmt::format("{}: {}\n", verdict, counted(faults.size(), "fault"));
    const std::size_t listed = std::min(faults.size(), Faults::most);
    for (std::size_t index = 0; index < listed; ++index)
        text += fmt::format("{}: {}\n", printable(file), printable(faults[index]));
    if (listed < faults.size()) text += fmt::format("and {} more\n", faults.size() - listed);
    return text;
}

}  // namespace haulplan::cli
