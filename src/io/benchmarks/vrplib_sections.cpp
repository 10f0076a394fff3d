#include "io/benchmarks/vrplib_sections.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "text/wording.hpp"
#include "text/words.hpp"

namespace haulplan::io {

VrplibSections::VrplibSections(std::string_view text, std::filesystem::path file) : file_(std::move(file)) {
    constexpr std::string_view section_mark = "_SECTION";
    Entry* section = nullptr;
    bool ended = false;
    read_lines(text, file_, [&](std::string_view line, std::size_t number) {
        if (std::exchange(ended, line == "EOF")) fail_at(file_, number, "there is more after EOF");
        if (ended) return;
        const std::size_t colon = line.find(':');
        std::string_view key = trimmed(line.substr(0, colon));
        const bool is_section = key.ends_with(section_mark);
        if (!is_section && colon == std::string_view::npos) {
            if (section == nullptr)
                fail_at(file_, number,
                        fmt::format("expected \"KEY : value\" or a section, found {}", quote(line)));
            section->lines.push_back({number, numbers_in(line, file_, number)});
            return;
        }
        if (is_section) key.remove_suffix(section_mark.size());
        const auto [entry, is_new] = entries_.try_emplace(std::string(key), Entry{number});
        section = is_section ? &entry->second : nullptr;
        if (!is_new && key != "COMMENT")
            fail_at(file_, number, fmt::format("{} is in line {} already", quote(key), entry->second.line));
        if (!is_section) entry->second.value = trimmed(line.substr(colon + 1));
    });
}

VrplibSections::Entry* VrplibSections::take(std::string_view key) {
    const auto entry = entries_.find(key);
    if (entry == entries_.end()) return nullptr;
    entry->second.read = true;
    return &entry->second;
}

void VrplibSections::fail(std::string_view key, std::string_view cause) const {
    const auto entry = entries_.find(key);
    if (entry == entries_.end()) fail_in(file_, fmt::format("{} {}", key, cause));
    fail_at(file_, entry->second.line, fmt::format("{} {}", key, cause));
}

std::string_view VrplibSections::text(std::string_view key) {
    const Entry* const entry = take(key);
    if (entry != nullptr && !entry->value) fail(key, "must be a value, not a section");
    return entry != nullptr ? entry->value.value_or("") : "";
}

std::optional<std::size_t> VrplibSections::count(std::string_view key, std::size_t most) {
    if (!has(key)) return std::nullopt;
    const double value = parse_number(text(key)).value_or(0);
    if (!(value >= 1 && value <= static_cast<double>(most)) || value != std::floor(value))
        fail(key, fmt::format("must be a whole number from 1 to {}, but is {}", most, quote(text(key))));
    return static_cast<std::size_t>(value);
}

VrplibSections::Row VrplibSections::numbers(std::string_view key) {
    const Entry* const entry = take(key);
    if (entry == nullptr) return {};
    Row all = numbers_in(entry->value.value_or(""), file_, entry->line);
    for (const Line& line : entry->lines) all.insert(all.end(), line.values.begin(), line.values.end());
    return all;
}

std::vector<VrplibSections::Row> VrplibSections::table(std::string_view key, std::size_t count,
                                                       std::size_t width) {
    const Entry* const entry = take(key);
    if (entry == nullptr) return {};
    const auto require_width = [&](std::size_t line, std::size_t found) {
        if (width == 0) width = std::max<std::size_t>(found, 1);
        if (found != width)
            fail_at(file_, line,
                    fmt::format("{} has {}, where {} expected", key, counted(found, "value"),
                                width == 1 ? "1 is" : fmt::format("{} are", width)));
    };
    if (entry->value) {
        const Row row = numbers(key);
        require_width(entry->line, row.size());
        return {count, row};
    }
    if (entry->lines.size() != count)
        fail(key, fmt::format("has {} for {}; the file may be cut short",
                              counted(entry->lines.size(), "line"), count));
    std::vector<Row> rows(count);
    for (const auto& [line, values] : entry->lines) {
        const double number = values.empty() ? 0 : values.front();
        if (number < 1 || number > static_cast<double>(count) || number != std::floor(number))
            fail_at(file_, line,
                    fmt::format("must begin with a number from 1 to {}, but begins with {}", count, number));
        require_width(line, values.size() - 1);
        Row& row = rows[static_cast<std::size_t>(number) - 1];
        if (!row.empty()) fail_at(file_, line, fmt::format("{} has a line for {} already", key, number));
        row.assign(values.begin() + 1, values.end());
    }
    return rows;
}

void VrplibSections::refuse_unread() const {
    for (const auto& [key, entry] : entries_) {
        if (!entry.read) fail_at(file_, entry.line, fmt::format("{} is not supported", quote(key)));
    }
}

}  // namespace haulplan::io
