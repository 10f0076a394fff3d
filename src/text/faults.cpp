#include "text/faults.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <map>

namespace haulplan {
namespace {

/// Faults are found in several passes, but mended from top to bottom. Those that begin like "s.csv:12: " are
/// put in the order of their lines, where their file's first fault stands.
std::vector<std::string_view> in_reading_order(const std::vector<std::string>& faults) {
    std::map<std::string_view, std::size_t> first_of_file;
    std::multimap<std::pair<std::size_t, std::size_t>, std::string_view> ranked;
    for (const std::string_view fault : faults) {
        const std::string_view place = fault.substr(0, fault.find(": "));
        const std::size_t digits = place.rfind(':') + 1;
        std::size_t line = 0;
        if (digits > 0) std::from_chars(place.data() + digits, place.data() + place.size(), line);
        const std::size_t group =
            line == 0 ? ranked.size()
                      : first_of_file.emplace(place.substr(0, digits), ranked.size()).first->second;
        ranked.emplace(std::pair(group, line), fault);
    }
    std::vector<std::string_view> ordered;
    ordered.reserve(ranked.size());
    for (const auto& [rank, fault] : ranked) ordered.push_back(fault);
    return ordered;
}

}  // namespace

void Faults::add(std::string_view lines) {
    any_ = true;
    while (!lines.empty() && !more_) {
        const std::string_view line = lines.substr(0, lines.find('\n'));
        lines.remove_prefix(std::min(line.size() + 1, lines.size()));
        if (std::ranges::count(lines_, line) > 0) continue;
        more_ = lines_.size() == most;
        if (!more_) lines_.emplace_back(line);
    }
    if (more_) raise();
}

bool Faults::attempt(const std::function<void()>& step) {
    try {
        step();
        return true;
    } catch (const InputError& error) {
        add(error.what());
        return false;
    }
}

void Faults::raise() const {
    if (!any_) return;
    throw InputError(fmt::format("{}{}", fmt::join(in_reading_order(lines_), "\n"),
                                 more_ ? fmt::format("\nthere are more errors than these {}", most) : ""));
}

void raise_all(std::string_view subject, const std::vector<std::string>& causes) {
    Faults faults;
    for (const std::string& cause : causes) faults.add(fmt::format("{}: {}", subject, cause));
    faults.raise();
}

}  // namespace haulplan
