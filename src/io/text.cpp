#include "io/text.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cctype>
#include <cerrno>
#include <charconv>
#include <cstdio>
#include <memory>

#include "haulplan/error.hpp"

namespace haulplan::io {
namespace {

/// The length of the UTF-8 sequence that the text starts with, or 0 if it is malformed.
std::size_t sequence_length(std::string_view text) {
    const auto lead = static_cast<unsigned char>(text.front());
    if (lead < 0x80) return 1;
    if (lead < 0xc2 || lead > 0xf4) return 0;
    const std::size_t length = 2U + (lead >= 0xe0 ? 1U : 0U) + (lead >= 0xf0 ? 1U : 0U);
    if (text.size() < length) return 0;
    unsigned code = lead & (0x7fU >> length);
    for (const char letter : text.substr(1, length - 1)) {
        const auto byte = static_cast<unsigned char>(letter);
        if ((byte & 0xc0U) != 0x80U) return 0;
        code = code << 6U | (byte & 0x3fU);
    }
    constexpr std::array<unsigned, 5> smallest{0, 0, 0x80, 0x800, 0x10000};
    const bool surrogate = code >= 0xd800 && code < 0xe000;
    return code < smallest.at(length) || code > 0x10ffff || surrogate ? 0 : length;
}

}  // namespace

std::string read_text(const std::filesystem::path& file) {
    const auto unreadable = [&] {
        const std::string cause = std::generic_category().message(errno);
        return InputError(fmt::format("{}: cannot be read: {}", file.string(), cause));
    };
    const auto close = [](std::FILE* stream) { static_cast<void>(std::fclose(stream)); };
    const std::unique_ptr<std::FILE, decltype(close)> stream(std::fopen(file.c_str(), "rb"), close);
    if (!stream) throw unreadable();

    std::string text;
    std::array<char, 1U << 16U> buffer{};
    while (const std::size_t size = std::fread(buffer.data(), 1, buffer.size(), stream.get())) {
        const std::string_view block(buffer.data(), size);
        if (block.find('\0') != std::string_view::npos) {
            throw InputError(fmt::format(
                "{}: is not UTF-8 text (it is binary, or UTF-16); save it as UTF-8 text", file.string()));
        }
        text += block;
    }
    if (std::ferror(stream.get()) != 0) throw unreadable();
    if (text.starts_with("\xef\xbb\xbf")) text.erase(0, 3);
    return text;
}

void require_utf8(std::string_view text, const std::filesystem::path& file) {
    for (std::size_t at = 0; at < text.size();) {
        const std::size_t length = sequence_length(text.substr(at));
        if (length == 0)
            fail_at(file, lines_of(text.substr(0, at + 1)).size(), "is not UTF-8; save the file as UTF-8");
        at += length;
    }
}

std::vector<std::string_view> lines_of(std::string_view text) {
    std::vector<std::string_view> lines;
    while (!text.empty()) {
        const auto ends_line = [](char letter) { return letter == '\n' || letter == '\r'; };
        const auto length = static_cast<std::size_t>(std::ranges::find_if(text, ends_line) - text.begin());
        lines.push_back(text.substr(0, length));
        text.remove_prefix(length);
        text.remove_prefix(text.starts_with("\r\n") ? 2 : std::min<std::size_t>(1, text.size()));
    }
    return lines;
}

std::string_view trimmed(std::string_view text) {
    constexpr std::string_view blanks = " \t\r\n";
    const std::size_t first = text.find_first_not_of(blanks);
    if (first == std::string_view::npos) return {};
    return text.substr(first, text.find_last_not_of(blanks) + 1 - first);
}

std::vector<std::string_view> parts_of(std::string_view text, std::string_view separators) {
    std::vector<std::string_view> parts;
    while (!text.empty()) {
        const std::size_t length = std::min(text.find_first_of(separators), text.size());
        if (const std::string_view part = trimmed(text.substr(0, length)); !part.empty())
            parts.push_back(part);
        text.remove_prefix(std::min(length + 1, text.size()));
    }
    return parts;
}

std::string lower_case(std::string_view text) {
    std::string lower(text);
    for (char& letter : lower) letter = static_cast<char>(std::tolower(static_cast<unsigned char>(letter)));
    return lower;
}

std::optional<double> parse_number(std::string_view text) {
    if (text.starts_with('+') && !text.starts_with("+-")) text.remove_prefix(1);
    double value = 0;
    const char* const end = text.data() + text.size();
    const auto [rest, error] = std::from_chars(text.data(), end, value);
    return error == std::errc{} && rest == end ? std::optional(value) : std::nullopt;
}

void fail_at(const std::filesystem::path& file, std::size_t line, std::string_view cause) {
    throw InputError(fmt::format("{}:{}: {}", file.string(), line, cause));
}

}  // namespace haulplan::io
