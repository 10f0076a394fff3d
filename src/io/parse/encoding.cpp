#include "io/parse/encoding.hpp"

#include <fmt/format.h>
#include <iconv.h>
#include <utf8proc.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstring>
#include <memory>

#include "io/parse/workbook.hpp"
#include "text/wording.hpp"
#include "text/words.hpp"

namespace haulplan::io {
namespace {

using namespace std::string_view_literals;

constexpr std::string_view utf8_mark = "\xef\xbb\xbf";

std::shared_ptr<void> open_converter(const std::string& encoding) {
    // After two slashes, iconv takes orders to drop or replace what it cannot convert.
    const bool plain = !encoding.empty() && encoding.find('/') == std::string::npos;
    iconv_t converter = plain ? iconv_open("UTF-8", encoding.c_str()) : nullptr;
    // NOLINTNEXTLINE(cppcoreguidelines-pro-type-reinterpret-cast): iconv's own sign of failure.
    if (!plain || reinterpret_cast<std::intptr_t>(converter) == -1)
        throw InputError(
            fmt::format("unknown encoding {}; give one such as windows-1250 or shift_jis", quote(encoding)));
    return {converter, iconv_close};
}

std::string converted(std::string bytes, const std::string& encoding, const std::filesystem::path& file) {
    const std::shared_ptr<void> converter = open_converter(encoding);
    std::string text;
    std::array<char, 1U << 16U> buffer{};
    char* unread = bytes.data();
    std::size_t left = bytes.size();
    for (bool ended = false; !ended;) {
        // A call with no input gives up a letter that is held back for an accent.
        ended = left == 0;
        char* out = buffer.data();
        std::size_t room = buffer.size();
        const std::size_t result = iconv(converter.get(), ended ? nullptr : &unread, &left, &out, &room);
        const int error = result == static_cast<std::size_t>(-1) ? errno : 0;
        text.append(buffer.data(), out);
        if (error != 0 && error != E2BIG)
            fail_at(file, last_line(text + '.'),
                    error == EINVAL ? "the file ends within a letter; it may be cut short"
                                    : fmt::format("is not valid {}", printable(encoding)));
    }
    return text;
}

/// The length of the UTF-8 sequence that the text starts with, or 0 if it is malformed.
std::size_t sequence_length(std::string_view text) {
    if (static_cast<unsigned char>(text.front()) < 0x80) return 1;
    std::array<utf8proc_uint8_t, 4> bytes{};
    std::memcpy(bytes.data(), text.data(), std::min(text.size(), bytes.size()));
    utf8proc_int32_t code = 0;
    return static_cast<std::size_t>(
        std::max<utf8proc_ssize_t>(0, utf8proc_iterate(bytes.data(), bytes.size(), &code)));
}

bool is_small_letter(unsigned char byte) {
    return (byte >= 'a' && byte <= 'z') || (byte >= 0xdf && byte != 0xf7) || byte == 0x9a || byte == 0x9c ||
           byte == 0x9e;
}

bool is_capital_letter(unsigned char byte) {
    return (byte >= 'A' && byte <= 'Z') || (byte >= 0xc0 && byte < 0xdf && byte != 0xd7) || byte == 0x8a ||
           byte == 0x8c || byte == 0x8e || byte == 0x9f;
}

/// Whether the byte, taken as Windows-1252, could stand between these two in a Western language.
bool is_likely(unsigned char before, unsigned char byte, unsigned char after) {
    const auto is_letter = [](unsigned char one) { return is_small_letter(one) || is_capital_letter(one); };
    const auto is_among = [&](std::string_view bytes) {
        return bytes.find(static_cast<char>(byte)) != std::string_view::npos;
    };
    if (is_capital_letter(byte)) return !is_small_letter(before);
    if (is_letter(byte)) return before < 0x80 || after < 0x80;
    // Apostrophes, dashes, the middle dot and the no-break space.
    if (is_among("\x92\x96\x97\xa0\xb4\xb7")) return true;
    // Quotation marks, and signs that open a word.
    if (is_among("\x80\x84\x91\x93\xa1\xa3\xa7\xab\xb5\xbf")) return !is_letter(before);
    // Those that close one, or go with a number.
    return is_among("\x85\x94\x95\x99\xa9\xaa\xae\xb0\xb1\xb2\xb3\xba\xbb\xbc\xbd\xbe\xd7") &&
           !is_letter(after);
}

/// Other alphabets come out as runs of accents or as signs within words, and UTF-8 as pairs of them.
bool looks_western(std::string_view bytes) {
    const auto at = [&](std::size_t index) {
        return static_cast<unsigned char>(index < bytes.size() ? bytes[index] : ' ');
    };
    for (std::size_t index = 0; index < bytes.size(); ++index) {
        if (at(index) < 0x80) continue;
        const bool run = at(index + 1) >= 0x80 && at(index + 2) >= 0x80;
        if (run || sequence_length(bytes.substr(index)) > 1 ||
            !is_likely(at(index - 1), at(index), at(index + 1)))
            return false;
    }
    return true;
}

std::string word_around(std::string_view bytes, std::size_t at) {
    constexpr std::string_view gaps = " \t\r\n,;|\"";
    const std::size_t first = bytes.find_last_of(gaps, at) + 1;
    return std::string(bytes.substr(first, bytes.find_first_of(gaps, at) - first));
}

}  // namespace

std::size_t first_malformed(std::string_view text) {
    for (std::size_t at = 0; at < text.size();) {
        const std::size_t length = sequence_length(text.substr(at));
        if (length == 0) return at;
        at += length;
    }
    return std::string_view::npos;
}

std::optional<std::string> wide_encoding(std::string_view bytes) {
    if (bytes.starts_with("\xff\xfe\0\0"sv)) return "UTF-32LE";
    if (bytes.starts_with("\0\0\xfe\xff"sv)) return "UTF-32BE";
    if (bytes.starts_with("\xff\xfe")) return "UTF-16LE";
    if (bytes.starts_with("\xfe\xff")) return "UTF-16BE";
    // Every format is mostly ASCII, which has a zero in the same half of each unit.
    const std::size_t units = std::min<std::size_t>(bytes.size() / 2, 256);
    std::array<std::size_t, 2> zeros{};
    for (std::size_t at = 0; at < 2 * units; ++at) zeros.at(at % 2) += bytes[at] == '\0' ? 1 : 0;
    const auto [fewer, more] = std::ranges::minmax(zeros);
    if (2 * more <= units || 8 * fewer > units) return std::nullopt;
    return zeros[1] > zeros[0] ? "UTF-16LE" : "UTF-16BE";
}

void require_no_nul(std::string_view text, const std::filesystem::path& file) {
    if (const std::size_t at = text.find('\0'); at != std::string_view::npos)
        fail_at(file, last_line(text.substr(0, at + 1)), "has a zero byte, so the file is not text");
}

void require_encoding(const std::string& name) {
    open_converter(name);
}

std::string narrowed(std::string bytes, const std::filesystem::path& file) {
    if (is_workbook(bytes)) fail_in(file, "is a workbook or a zip archive, where a text file is needed");
    if (const auto wide = wide_encoding(bytes)) bytes = converted(std::move(bytes), *wide, file);
    require_no_nul(bytes, file);
    if (bytes.starts_with(utf8_mark)) bytes.erase(0, utf8_mark.size());
    if (bytes.ends_with('\x1a')) bytes.pop_back();  // How DOS ends a file.
    return bytes;
}

std::string decoded(std::string bytes, const std::filesystem::path& file, Intake& intake) {
    const bool marked = bytes.starts_with(utf8_mark);
    bytes = narrowed(std::move(bytes), file);
    const std::size_t at = first_malformed(bytes);
    if (at == std::string_view::npos) return bytes;
    const std::size_t line = last_line(std::string_view(bytes).substr(0, at + 1));
    if (marked) fail_at(file, line, "is not UTF-8, though the file begins with its byte-order mark");
    if (intake.dialect.encoding) return converted(std::move(bytes), *intake.dialect.encoding, file);
    if (!looks_western(bytes)) {
        fail_at(file, line,
                "is not UTF-8, and the file does not show its code page; name that with --encoding, such as "
                "windows-1250 or windows-1251, or save the file as UTF-8");
    }
    intake.warnings.push_back(fmt::format(
        "{}:{}: is not UTF-8, so the file is read as Windows-1252; if {} is wrong, give --encoding",
        file.string(), line, quote(converted(word_around(bytes, at), "windows-1252", file))));
    return converted(std::move(bytes), "windows-1252", file);
}

}  // namespace haulplan::io
