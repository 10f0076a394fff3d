#include "intake/text.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <charconv>

#include "model/faults.hpp"
#include "model/limits.hpp"

namespace haulplan::io {
namespace {

constexpr std::array<std::string_view, 9> blanks{" ",      "\t",     "\r",     "\n",    "\u00a0",
                                                 "\u200b", "\u202f", "\u3000", "\ufeff"};

bool is_visible_ascii(char letter) {
    return static_cast<unsigned char>(letter) > ' ' && static_cast<unsigned char>(letter) < 0x80;
}

}  // namespace

bool has_word(const Words& words, std::string_view word) {
    return std::ranges::find(words, word) != words.end();
}

std::string_view take_line(std::string_view& text) {
    const auto ends_line = [](char letter) { return letter == '\n' || letter == '\r'; };
    const std::string_view line(text.begin(), std::ranges::find_if(text, ends_line));
    text.remove_prefix(line.size());
    text.remove_prefix(text.starts_with("\r\n") ? 2 : std::min<std::size_t>(1, text.size()));
    return line;
}

std::size_t last_line(std::string_view text) {
    std::size_t lines = 0;
    for (; !text.empty(); ++lines) take_line(text);
    return std::max<std::size_t>(lines, 1);
}

void read_lines(std::string_view text, const std::filesystem::path& file,
                const std::function<void(std::string_view, std::size_t)>& read) {
    Faults faults;
    std::size_t records = 0;
    for (std::size_t number = 1; !text.empty(); ++number) {
        const std::string_view line = trimmed(take_line(text));
        if (line.empty()) continue;
        if (line.size() > limits::line_bytes)
            fail_at(file, number, fmt::format("the line passes the limit of {} bytes", limits::line_bytes));
        if (++records > limits::records)
            fail_at(file, number, fmt::format("the file passes the limit of {} lines", limits::records));
        faults.attempt([&] { read(line, number); });
    }
    faults.raise();
}

std::string_view trimmed(std::string_view text) {
    while (!text.empty() && !is_visible_ascii(text.front())) {
        const auto* blank = std::ranges::find_if(blanks, [&](auto one) { return text.starts_with(one); });
        if (blank == blanks.end()) break;
        text.remove_prefix(blank->size());
    }
    while (!text.empty() && !is_visible_ascii(text.back())) {
        const auto* blank = std::ranges::find_if(blanks, [&](auto one) { return text.ends_with(one); });
        if (blank == blanks.end()) break;
        text.remove_suffix(blank->size());
    }
    return text;
}

Words parts_of(std::string_view text, std::string_view separators) {
    Words parts;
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
    for (char& letter : lower) {
        if (letter >= 'A' && letter <= 'Z') letter = static_cast<char>(letter - 'A' + 'a');
    }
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

void fail_in(const std::filesystem::path& file, std::string_view cause) {
    throw InputError(fmt::format("{}: {}", file.string(), cause));
}

}  // namespace haulplan::io
