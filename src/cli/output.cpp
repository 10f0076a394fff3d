#include "cli/output.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include <cerrno>
#include <cstdio>
#include <system_error>

#include "haulplan/error.hpp"
#include "haulplan/io.hpp"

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
    for (const fs::path& input : inputs) {
        if (fs::equivalent(output, input, error)) refuse("it is one of the inputs");
    }
}

void emit(const std::string& output, std::string_view text) {
    if (output != standard_output) return write_file(output, text);
    if (std::fwrite(text.data(), 1, text.size(), stdout) != text.size() || std::fflush(stdout) != 0) {
        throw std::system_error(errno, std::generic_category(), "standard output cannot be written");
    }
}

}  // namespace haulplan::cli
