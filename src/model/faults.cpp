#include "model/faults.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace haulplan {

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
    throw InputError(fmt::format("{}{}", fmt::join(lines_, "\n"),
                                 more_ ? fmt::format("\nthere are more errors than these {}", most) : ""));
}

void raise_all(std::string_view subject, const std::vector<std::string>& causes) {
    Faults faults;
    for (const std::string& cause : causes) faults.add(fmt::format("{}: {}", subject, cause));
    faults.raise();
}

}  // namespace haulplan
