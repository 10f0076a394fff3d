#include "io/parse/intake.hpp"

#include <fmt/format.h>

#include <array>
#include <cerrno>
#include <cstdio>
#include <memory>

#include "io/parse/encoding.hpp"
#include "io/parse/workbook.hpp"
#include "system/limits.hpp"
#include "text/words.hpp"

namespace haulplan::io {
namespace {

/// By their first bytes.
constexpr std::array<std::pair<std::string_view, std::string_view>, 3> foreign_formats{
    {{"\xd0\xcf\x11\xe0", "is an .xls workbook, or has a password; save it as .xlsx, without one"},
     {"\x1f\x8b", "is compressed with gzip; unpack it first"},
     {"%PDF-", "is a PDF document; save the table as CSV or .xlsx"}}};

void require_known_format(std::string_view start, const std::filesystem::path& file) {
    for (const auto& [signature, cause] : foreign_formats) {
        if (start.starts_with(signature)) fail_in(file, cause);
    }
    if (!is_workbook(start) && !wide_encoding(start)) require_no_nul(start, file);
}

void make_room(std::string& bytes, std::size_t size, const std::filesystem::path& file) {
    if (size > limits::file_bytes)
        fail_in(file, fmt::format("is larger than the limit of {} GiB", limits::file_bytes >> 30U));
    if (size <= bytes.capacity()) return;
    limits::require_memory(3 * static_cast<double>(size), file.string() + ": reading it");
    bytes.reserve(size);
}

}  // namespace

std::string read_bytes(const std::filesystem::path& file) {
    const auto refuse = [&] { fail_in(file, "cannot be read: " + std::generic_category().message(errno)); };
    const auto close = [](std::FILE* stream) { static_cast<void>(std::fclose(stream)); };
    const std::unique_ptr<std::FILE, decltype(close)> stream(std::fopen(file.c_str(), "rb"), close);
    if (!stream) refuse();

    std::string bytes;
    std::error_code no_size;
    if (const std::uintmax_t size = std::filesystem::file_size(file, no_size); !no_size)
        make_room(bytes, size, file);
    std::array<char, 1U << 16U> buffer{};
    while (const std::size_t size = std::fread(buffer.data(), 1, buffer.size(), stream.get())) {
        const std::string_view block(buffer.data(), size);
        if (bytes.empty()) require_known_format(block, file);
        make_room(bytes, bytes.size() + size, file);
        bytes += block;
    }
    if (std::ferror(stream.get()) != 0) refuse();
    return bytes;
}

std::string read_bytes(const std::filesystem::path& file, Intake& intake) {
    if (!intake.uploads) {
        std::string bytes = read_bytes(file);
        intake.files.push_back(std::filesystem::absolute(file));
        return bytes;
    }
    const auto upload = intake.uploads->find(file);
    if (upload == intake.uploads->end()) fail_in(file, "a request cannot name a file");
    require_known_format(std::string_view(upload->second).substr(0, 1U << 16U), file);
    return upload->second;
}

std::string read_text(const std::filesystem::path& file, Intake& intake) {
    return decoded(read_bytes(file, intake), file, intake);
}

}  // namespace haulplan::io
